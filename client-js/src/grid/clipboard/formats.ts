/** Blocks of cells as spreadsheets put them on the clipboard, and take them from it. */
import { type ColumnInfo, cellText, type Row } from "../../client";

export interface ClipboardContent {
  readonly text: string;
  readonly html: string;
}

const OWN_MARK = "data-weft-cells";
/** The same rule as in an exported CSV file. One more apostrophe than before can be taken off. */
const FORMULA = /^[' \n]*[=+\-@\t\r]/;
const TEXT_TYPES = ["text", "choice", "list"];

export function isOwn({ html }: ClipboardContent): boolean {
  return html.includes(OWN_MARK);
}

export function writeCells(columns: readonly ColumnInfo[], rows: readonly Row[]): ClipboardContent {
  const lines: string[] = [];
  const tableRows: string[] = [];
  for (const { values } of rows) {
    const cells = columns.map(({ type }, step) => {
      const value = values[step] ?? null;
      const isText =
        TEXT_TYPES.includes(type) || (typeof value === "string" && FORMULA.test(value));
      const plain = cellText(type, value);
      const text = isText && FORMULA.test(plain) ? `'${plain}` : plain;
      return { text, isText, isNumber: typeof value === "number" };
    });
    lines.push(cells.map(({ text }) => quote(text)).join("\t"));
    tableRows.push(`<tr>${cells.map(tableCell).join("")}</tr>`);
  }
  // A last line break ends a row, so an empty last row needs one of its own.
  const text = lines.join("\n") + (lines.at(-1) === "" ? "\n" : "");
  return { text, html: `<meta charset="utf-8"><table ${OWN_MARK}>${tableRows.join("")}</table>` };
}

function quote(text: string): string {
  return /^"|[\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The hints keep 007 a text, a number a number in any locale, and a line break in its cell. */
function tableCell(cell: { text: string; isText: boolean; isNumber: boolean }): string {
  const content = escapeHtml(cell.text).replace(
    /\r\n?|\n/g,
    '<br style="mso-data-placement:same-cell">',
  );
  if (cell.isNumber) return `<td x:num="${content}">${content}</td>`;
  if (!cell.isText || content === "") return `<td>${content}</td>`;
  return `<td style="mso-number-format:'\\@';white-space:pre-wrap">${content}</td>`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Tab-separated text as rows of cells, which may differ in length. */
export function readCells(text: string): string[][] {
  const rows: string[][] = [];
  let row: string[] = [];
  let at = 0;
  for (;;) {
    const [cell, end] = quotedCell(text, at) ?? plainCell(text, at);
    row.push(cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
    at = end + (text.startsWith("\r\n", end) ? 2 : 1);
    if (text[end] === "\t") continue;
    rows.push(row);
    row = [];
    if (at >= text.length) return rows;
  }
}

const CELL_END = /[\t\r\n]|$/g;

function plainCell(text: string, start: number): [cell: string, end: number] {
  CELL_END.lastIndex = start;
  const end = CELL_END.exec(text)?.index ?? text.length;
  return [text.slice(start, end), end];
}

/** Spreadsheets quote only a cell that needs it. Any other quotation mark is the cell's own. */
function quotedCell(text: string, start: number): [cell: string, end: number] | undefined {
  if (text[start] !== '"') return undefined;
  let close = text.indexOf('"', start + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  const inside = text.slice(start + 1, close);
  if (close < 0 || !"\t\r\n".includes(text[close + 1] ?? "") || !/["\t\r\n]/.test(inside)) {
    return undefined;
  }
  return [inside.replaceAll('""', '"').replaceAll("\r\n", "\n"), close + 1];
}
