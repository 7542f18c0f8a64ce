/** Where rows and columns are, in pixels. */
import { type ColumnInfo, cellText } from "../client";
import type { GridData } from "./source";

export const ROW_HEIGHT = 32;
export const HEADER_HEIGHT = 36;

const CHARACTER_WIDTH = 7.4;
const DIGIT_WIDTH = 8.2;
const CELL_PADDING = 24;
const PILL_PADDING = 16;
/** The type icon and the sort mark beside a column's name. */
const HEADER_PADDING = 72;
const MIN_WIDTH = 112;
const MAX_WIDTH = 340;
const SAMPLE_ROWS = 100;

export interface ColumnBox {
  readonly info: ColumnInfo;
  /** Its position among the data's columns, and so in a row's values. */
  readonly index: number;
  readonly left: number;
  readonly width: number;
}

export interface ColumnLayout {
  /** The width of the row numbers, which stay put while the columns scroll. */
  readonly gutter: number;
  readonly boxes: readonly ColumnBox[];
  readonly width: number;
}

export function gutterWidth(total: number): number {
  return Math.max(52, Math.ceil(String(total).length * DIGIT_WIDTH) + 20);
}

export function layOutColumns(
  columns: readonly ColumnInfo[],
  gutter: number,
  widthOf: (column: ColumnInfo, index: number) => number,
): ColumnLayout {
  let right = gutter;
  const boxes = columns.map((info, index) => {
    const box = { info, index, left: right, width: widthOf(info, index) };
    right += box.width;
    return box;
  });
  return { gutter, boxes, width: right };
}

/** A width that suits the column's name and its first rows. */
export function fitWidth(data: GridData, column: ColumnInfo, index: number): number {
  let characters = 0;
  for (let row = 0; row < SAMPLE_ROWS; row++) {
    const value = data.rowAt(row)?.values[index] ?? null;
    characters = Math.max(characters, cellText(column.type, value).length);
  }
  const hasPills = column.type === "choice" || column.type === "list";
  const isText = hasPills || column.type === "text";
  const content = characters * (isText ? CHARACTER_WIDTH : DIGIT_WIDTH);
  const cell = content + CELL_PADDING + (hasPills ? PILL_PADDING : 0);
  const header = column.name.length * CHARACTER_WIDTH + HEADER_PADDING;
  return Math.ceil(Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, cell, header)));
}

/** The columns that touch the pixels from `left` to `right`, as `[first, end)`. */
export function columnsBetween(layout: ColumnLayout, left: number, right: number) {
  const first = layout.boxes.findIndex((box) => box.left + box.width > left);
  const end = layout.boxes.findLastIndex((box) => box.left < right) + 1;
  return [Math.max(0, first), end] as const;
}

/** The least change of `offset` that shows `size` pixels from `start` in a `viewport`. */
export function offsetShowing(offset: number, viewport: number, start: number, size: number) {
  return Math.min(start, Math.max(offset, start + size - viewport));
}
