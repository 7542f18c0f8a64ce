import { useContext, useMemo, useState } from "react";
import { ColumnContext } from "./column-context";
import { type ColumnLayout, fitWidth, gutterWidth, layOutColumns } from "./layout";
import type { GridData, GridSource } from "./source";

/**
 * Where the columns are in a grid that is `room` pixels wide. One that the user has not resized is
 * fitted when it first appears, so that nothing jumps on a sort or an edit.
 */
export function useColumnLayout(
  source: GridSource,
  data: GridData,
  room: number,
  gutter = gutterWidth(data.total),
): ColumnLayout {
  const { columns } = data;
  const { widths, frozen, frozenRight } = useContext(ColumnContext);
  const [fitted] = useState(() => new Map<string, number>());

  return useMemo(
    () =>
      layOutColumns(columns, { gutter, frozen, frozenRight, room }, (column, index) => {
        const key = `${column.id} ${column.type} ${column.name}`;
        const width = fitted.get(key) ?? fitWidth(source.state.get(), column, index);
        fitted.set(key, width);
        return widths[column.id] ?? width;
      }),
    [source, columns, gutter, frozen, frozenRight, room, widths, fitted],
  );
}
