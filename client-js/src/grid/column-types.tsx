import {
  IconAlignLeft,
  IconCalendar,
  IconCheck,
  IconCircleChevronDown,
  IconClock,
  IconDecimal,
  IconHash,
  IconSquareCheck,
  IconTags,
  type TablerIcon,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type CellValue, type ColumnInfo, type ColumnType, cellText } from "../client";
import { markMatches } from "./matches";
import { pillHue } from "./pill-hue";

/** No cell is wide enough for more, and laying out a megabyte of text would stall scrolling. */
const MAX_SHOWN_CHARACTERS = 500;
const MAX_SHOWN_ITEMS = 20;

type DrawnColumn = Pick<ColumnInfo, "type" | "options">;

/** How a type of column looks. Its text is in `client/cell-text.ts`. */
interface TypeLook {
  readonly label: string;
  readonly icon: TablerIcon;
  /** Draws a value where plain text won't do. */
  readonly draw?: (value: CellValue, column: DrawnColumn, pattern?: RegExp) => ReactNode;
}

export const COLUMN_TYPES: Record<ColumnType, TypeLook> = {
  text: { label: "Text", icon: IconAlignLeft },
  choice: { label: "Choice", icon: IconCircleChevronDown, draw: drawPills },
  integer: { label: "Whole number", icon: IconHash },
  number: { label: "Number", icon: IconDecimal },
  boolean: { label: "Checkbox", icon: IconSquareCheck, draw: drawCheckbox },
  date: { label: "Date", icon: IconCalendar },
  datetime: { label: "Date and time", icon: IconClock },
  list: { label: "List", icon: IconTags, draw: drawPills },
};

export function drawCell(column: DrawnColumn, value: CellValue, pattern?: RegExp): ReactNode {
  const { draw } = COLUMN_TYPES[column.type];
  if (draw) return draw(value, column, pattern);
  return markMatches(cellText(column.type, value).slice(0, MAX_SHOWN_CHARACTERS), pattern);
}

function drawCheckbox(value: CellValue): ReactNode {
  return (
    <span className="grid-checkbox" data-value={String(value)}>
      {value === true && <IconCheck aria-hidden size={12} stroke={3} />}
      <span className="visually-hidden">{cellText("boolean", value)}</span>
    </span>
  );
}

function drawPills(value: CellValue, { options }: DrawnColumn, pattern?: RegExp): ReactNode {
  if (value === null) return null;
  const items = typeof value === "object" ? value.slice(0, MAX_SHOWN_ITEMS) : [String(value)];
  return items.map((item, position) => {
    const text = item.slice(0, MAX_SHOWN_CHARACTERS);
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: items may repeat, and a pill has no state.
      <span key={position} className="grid-pill" style={{ "--hue": pillHue(text, options) }}>
        {markMatches(text, pattern)}
      </span>
    );
  });
}
