import { createContext, useContext } from "react";
import type { ColumnInfo, LiveGrid, RulesInForce } from "../../client";
import type { RulesApi } from "./rules-api";

export interface FormattingTools {
  readonly grid: LiveGrid;
  readonly api: RulesApi;
  /** Absent until the server has answered. */
  readonly inForce: RulesInForce | undefined;
  readonly panelOpen: boolean;
  setPanelOpen(open: boolean): void;
  /** Opens the dialog that colours a column's cells by a condition. */
  askForColour(column: ColumnInfo): void;
  /** Shows the rows by these rules, or by those in force again. */
  preview(source: string | undefined): void;
}

export const FormattingContext = createContext<FormattingTools | undefined>(undefined);

export function useFormatting(): FormattingTools {
  const tools = useContext(FormattingContext);
  if (!tools) throw new Error("This component needs a FormattingProvider above it.");
  return tools;
}
