import { createContext, type ReactNode, useContext, useEffect, useState } from "react";
import type { CellValue, ColumnInfo, Display, Row } from "../../client";
import { drawCell } from "../column-types";

/** How a row would look under rules that are not in force. It never fails. */
export type Previewer = (rowId: number) => Promise<Row["display"]>;

export const PreviewContext = createContext<Previewer | undefined>(undefined);

/** How a row's cells look. Each drawn row asks for its own preview, so just those are fetched. */
export function useDisplays(row: Row | undefined): Row["display"] {
  const previewer = useContext(PreviewContext);
  const [previewed, setPreviewed] = useState<Omit<Row, "values">>();

  useEffect(() => {
    if (!previewer || !row) return setPreviewed(undefined);
    let wanted = true;
    void previewer(row.id).then((display) => wanted && setPreviewed({ id: row.id, display }));
    return () => {
      wanted = false;
    };
  }, [previewer, row]);

  return previewer && previewed && previewed.id === row?.id ? previewed.display : row?.display;
}

/** A formatter's text takes the place of the value. */
export function drawDisplayed(
  column: ColumnInfo,
  value: CellValue,
  display: Display | null | undefined,
  pattern: RegExp | undefined,
): ReactNode {
  const text = display?.text;
  if (text === undefined) return drawCell(column, value, pattern);
  const isPill = column.type === "choice" && text !== "" && value !== null;
  return drawCell(isPill ? column : { type: "text" }, text, pattern);
}
