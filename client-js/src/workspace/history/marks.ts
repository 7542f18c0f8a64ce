import {
  type CellValue,
  type ColumnInfo,
  type ColumnType,
  type ComparedColumn,
  type ComparedRow,
  cellText,
  type Difference,
  type Display,
  type Row,
} from "../../client";

function tinted(difference: Difference, more?: Display["style"]): Display["style"] {
  return {
    color: `var(--color-${difference}-text)`,
    "background-color": `var(--color-${difference}-wash)`,
    ...more,
  };
}

/** Each differs by more than its colour. A changed cell has its arrow. */
export const MARKS: Readonly<Record<Difference, Display["style"]>> = {
  added: tinted("added", { "font-weight": "600" }),
  removed: tinted("removed", { "text-decoration": "line-through" }),
  moved: tinted("moved", { "font-style": "italic" }),
  changed: tinted("changed"),
};

export function valueText(value: CellValue, type: ColumnType = "text"): string {
  return value === null ? "(empty)" : cellText(type, value);
}

/** A column under a name that says how it differs. */
export function markedColumn({ info, difference, was }: ComparedColumn): ColumnInfo {
  if (!difference) return info;
  let note: string = difference;
  if (was && was.type !== info.type) note = `was ${was.type}`;
  if (was && was.name !== info.name) note = `was ${was.name}`;
  return { ...info, name: `${info.name} (${note})` };
}

/** A row whose differences take the place of its formatting. */
export function markedRow(compared: ComparedRow, columns: readonly ComparedColumn[]): Row {
  const { row, was } = compared;
  const display = columns.map((column, index): Display | null => {
    const own = row.display?.[index] ?? null;
    const earlier = was[column.info.id];
    if (earlier !== undefined) {
      const before = valueText(earlier, (column.was ?? column.info).type);
      const text = `${before} → ${valueText(row.values[index] ?? null, column.info.type)}`;
      return { text, style: MARKS.changed };
    }
    const whole = [compared.difference, column.difference].find(
      (difference) => difference && difference !== "changed",
    );
    return whole ? { ...own, style: MARKS[whole] } : own;
  });
  return { ...row, display };
}
