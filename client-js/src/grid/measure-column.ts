import { cellText } from "../client";
import { CELL_PADDING, clampWidth, HEADER_PADDING, PILL_PADDING } from "./layout";
import type { GridData } from "./source";

/** The loaded rows lie within this many of those on screen. */
const REACH_ROWS = 800;
const MAX_MEASURED_CHARACTERS = 300;
const PILL_GAP = 4;

/** The width at which a column's name and its loaded cells fit, in the font of the `grid` element. */
export function measureColumn(grid: Element, data: GridData, index: number): number | undefined {
  const column = data.columns[index];
  const pen = document.createElement("canvas").getContext("2d");
  if (!column || !pen) return undefined;
  const { fontSize, fontFamily } = getComputedStyle(grid);
  const widthOf = (text: string) => pen.measureText(text.slice(0, MAX_MEASURED_CHARACTERS)).width;
  const pillWidth = (item: string) => widthOf(item) + PILL_PADDING + PILL_GAP;

  pen.font = `550 ${fontSize} ${fontFamily}`;
  const header = widthOf(column.name) + HEADER_PADDING;

  pen.font = `${fontSize} ${fontFamily}`;
  let content = 0;
  const top = Number(grid.querySelector<HTMLElement>("[data-row]")?.dataset.row ?? 0);
  for (let row = Math.max(0, top - REACH_ROWS); row < top + REACH_ROWS; row++) {
    const value = data.rowAt(row)?.values[index] ?? null;
    content = Math.max(content, widthOf(data.rowAt(row)?.display?.[index]?.text ?? ""));
    if (value === null || column.type === "boolean") continue;
    const text = cellText(column.type, value);
    const pills = typeof value === "object" ? value : column.type === "choice" && [text];
    const width = pills ? pills.reduce((sum, item) => sum + pillWidth(item), 0) : widthOf(text);
    content = Math.max(content, width);
  }

  // What is drawn may be wider than its plain text: digits of equal width, a format, a bold style.
  const range = document.createRange();
  for (const cell of grid.querySelectorAll(`[data-row] [data-column="${index}"]`)) {
    range.selectNodeContents(cell);
    content = Math.max(content, range.getBoundingClientRect().width);
  }
  return clampWidth(Math.ceil(Math.max(header, content + CELL_PADDING)));
}
