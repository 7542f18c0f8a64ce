/** Where rows and columns are, in pixels. */
import { type ColumnInfo, cellText } from "../client";
import type { GridData } from "./source";

export const ROW_HEIGHT = 32;
export const HEADER_HEIGHT = 36;
export const FOOTER_HEIGHT = 30;
/** What a user may make of a column's width. */
export const WIDTH_RANGE = { min: 56, max: 1200 } as const;

const CHARACTER_WIDTH = 7.4;
const DIGIT_WIDTH = 8.2;
export const CELL_PADDING = 24;
export const PILL_PADDING = 16;
/** The type icon, the sort mark and the menu's button beside a column's name. */
export const HEADER_PADDING = 84;
const MIN_WIDTH = 112;
const MAX_WIDTH = 340;
const SAMPLE_ROWS = 100;
/** Frozen columns always leave this much room for the others to scroll in. */
const MIN_SCROLLING_WIDTH = 120;

export interface ColumnBox {
  readonly info: ColumnInfo;
  /** Its position among the data's columns, and so in a row's values. */
  readonly index: number;
  readonly left: number;
  readonly width: number;
  /** A frozen column stays at `left` on the screen however far the others have scrolled. */
  readonly frozen?: "inner" | "last" | "right";
}

export interface ColumnLayout {
  /** The width of the row numbers, which stay put while the columns scroll. */
  readonly gutter: number;
  /** Where the row numbers and the frozen columns end. */
  readonly frozenEdge: number;
  /** How much of the screen's right side frozen columns cover. */
  readonly frozenRightWidth: number;
  readonly boxes: readonly ColumnBox[];
  readonly width: number;
}

export function gutterWidth(total: number): number {
  return Math.max(52, Math.ceil(String(total).length * DIGIT_WIDTH) + 20);
}

export function clampWidth(width: number): number {
  return Math.round(Math.max(WIDTH_RANGE.min, Math.min(width, WIDTH_RANGE.max)));
}

interface Frame {
  readonly gutter: number;
  readonly frozen: number;
  readonly frozenRight?: number;
  readonly room: number;
}

/** Freezes fewer columns than it is asked to if they would fill the `room`, as on a phone. */
export function layOutColumns(
  columns: readonly ColumnInfo[],
  { gutter, frozen, frozenRight = 0, room }: Frame,
  widthOf: (column: ColumnInfo, index: number) => number,
): ColumnLayout {
  let right = gutter;
  const loose = columns.map((info, index) => {
    const box = { info, index, left: right, width: clampWidth(widthOf(info, index)) };
    right += box.width;
    return box;
  });
  const last = loose
    .slice(0, frozen)
    .findLast((box) => box.left + box.width <= room - MIN_SCROLLING_WIDTH);
  const frozenEdge = last ? last.left + last.width : gutter;
  const hidden = right - room;
  const firstRight = loose
    .slice(loose.length - frozenRight)
    .find((box) => hidden > 0 && box.left - hidden >= frozenEdge + MIN_SCROLLING_WIDTH);
  const boxes = loose.map((box): ColumnBox => {
    if (firstRight && box.index >= firstRight.index) {
      return { ...box, left: box.left - hidden, frozen: "right" };
    }
    if (!last || box.index > last.index) return box;
    return { ...box, frozen: box === last ? "last" : "inner" };
  });
  const frozenRightWidth = firstRight ? right - firstRight.left : 0;
  return { gutter, frozenEdge, frozenRightWidth, boxes, width: right };
}

/** A width that suits the column's name and its first rows. */
export function fitWidth(data: GridData, column: ColumnInfo, index: number): number {
  let characters = 0;
  for (let row = 0; row < SAMPLE_ROWS; row++) {
    const { values, display } = data.rowAt(row) ?? {};
    const text = display?.[index]?.text ?? cellText(column.type, values?.[index] ?? null);
    characters = Math.max(characters, text.length);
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
  const end = layout.boxes.findLastIndex((box) => box.frozen !== "right" && box.left < right) + 1;
  return [Math.max(0, first), end] as const;
}

/** The frozen columns, and the others from `first` up to `end`. */
export function boxesToDraw(layout: ColumnLayout, first: number, end: number): ColumnBox[] {
  return layout.boxes.filter(({ frozen, index }) => frozen || (index >= first && index < end));
}

/** Where a column is among the scrolled content, for what is laid over its cells. */
export function placeAt(box: ColumnBox, scrollLeft: number): ColumnBox {
  return box.frozen ? { ...box, left: box.left + scrollLeft } : box;
}

/** The column at `x` pixels from the grid's left side on the screen, or the nearest one. */
export function columnAt(layout: ColumnLayout, x: number, scrollLeft: number) {
  const atRight = layout.boxes.findLast((box) => box.frozen === "right" && x >= box.left);
  if (atRight) return atRight;
  const isFrozen = x < layout.frozenEdge && layout.frozenEdge > layout.gutter;
  const offset = isFrozen ? x : Math.max(x, layout.gutter) + scrollLeft;
  return layout.boxes.find((box) => offset < box.left + box.width) ?? layout.boxes.at(-1);
}

/** The gap between columns that is nearest to that point, and the column that follows it. */
export function gapNearest(layout: ColumnLayout, x: number, scrollLeft: number) {
  const box = columnAt(layout, x, scrollLeft);
  if (!box) return { x: layout.gutter };
  const { left, width } = placeAt(box, scrollLeft);
  return x + scrollLeft < left + width / 2
    ? { x: left, before: box }
    : { x: left + width, before: layout.boxes[box.index + 1] };
}

/** The least change of `offset` that shows `size` pixels from `start` in a `viewport`. */
export function offsetShowing(offset: number, viewport: number, start: number, size: number) {
  return Math.min(start, Math.max(offset, start + size - viewport));
}
