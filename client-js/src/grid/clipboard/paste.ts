import { Limits, type RowValues } from "../../client";
import { plural } from "../../ui/format";
import { columnsIn, isWithin } from "../actions/read";
import { enterText, withEdits } from "../actions/write";
import type { GridController } from "../controller";
import { sizeOf } from "../selection";
import { cutOf, vacate } from "./cut";
import { type ClipboardContent, isOwn, readCells } from "./formats";

/**
 * Pastes at the selection's top left, as one change. A block repeats to fill a selection that is a
 * multiple of its size, and rows are added where it passes the last. Cells that were cut move.
 */
export function paste(grid: GridController, content: ClipboardContent): void {
  if (grid.state.get().readOnly || content.text === "") return;
  const { range, data, canAppend } = grid;
  const block = readCells(content.text);
  const blockWidth = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  const selected = sizeOf(range);
  const cut = cutOf(grid, content);
  const tiled = (room: number, size: number) =>
    !cut && room > 0 && room % size === 0 ? room : size;
  const [height, width] = [tiled(selected.rows, block.length), tiled(selected.columns, blockWidth)];
  const end = canAppend ? Infinity : data.total;
  const target = {
    ...range,
    bottom: Math.min(range.top + height, end) - 1,
    right: Math.min(range.left + width, data.columns.length) - 1,
  };
  const size = sizeOf(target);
  if (!isWithin(grid, size.rows * size.columns, Limits.CELLS_PER_COMMAND, "cells")) return;

  const textAt = (row: number, column: number) => block[row % block.length]?.[column % blockWidth];
  const existing = { ...target, bottom: Math.min(target.bottom, data.total - 1) };
  const columns = columnsIn(grid, target);
  const rows: RowValues[] = [];
  for (let row = sizeOf(existing).rows; row < size.rows; row++) {
    const cells = columns.map(({ id, readOnly }, step) => [id, !readOnly && textAt(row, step)]);
    rows.push(Object.fromEntries(cells.filter(([, text]) => text)));
  }

  withEdits(grid, existing, textAt, (edits, covered) => {
    const moved = cut && { ...cut, rows: cut.rows.slice(0, size.rows) };
    const cells = moved ? [...edits, ...vacate(grid, moved, { columns, rows: covered })] : edits;
    enterText(grid, { cells, rows, pastedFrom: isOwn(content) ? "weft" : "elsewhere" });
    grid.selectRange(target);
    grid.update({ copied: undefined, cut: undefined });
    grid.holdRow();
    const leftOut = [
      width > size.columns && plural(width - size.columns, "column"),
      height > size.rows && plural(height - size.rows, "row"),
    ].filter(Boolean);
    if (leftOut.length > 0)
      grid.notify(`The grid had no room for the last ${leftOut.join(" and ")}.`);
  });
}
