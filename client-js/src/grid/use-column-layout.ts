import { useMemo, useState } from "react";
import { type ColumnLayout, fitWidth, gutterWidth, layOutColumns } from "./layout";
import type { GridData, GridSource } from "./source";

/** Fits each column once, when it first appears, so that nothing jumps on a sort or an edit. */
export function useColumnLayout(source: GridSource, { columns, total }: GridData): ColumnLayout {
  const [widths] = useState(() => new Map<string, number>());
  const gutter = gutterWidth(total);

  return useMemo(
    () =>
      layOutColumns(columns, gutter, (column, index) => {
        const width = widths.get(column.id) ?? fitWidth(source.state.get(), column, index);
        widths.set(column.id, width);
        return width;
      }),
    [source, columns, gutter, widths],
  );
}
