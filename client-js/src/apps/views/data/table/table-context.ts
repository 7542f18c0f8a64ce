import { createContext, useContext } from "react";
import type { NodeOf } from "../../../view";
import type { TableData } from "./table-source";

/** The heights of the lines of a table's header, each zero if it has no such line. */
export interface HeaderLines {
  readonly groups: number;
  readonly names: number;
  readonly filters: number;
}

export interface TableState {
  readonly node: NodeOf<"Table">;
  readonly data: TableData;
  readonly lines: HeaderLines;
  readonly hasTicks: boolean;
  /** Without a width, it goes back to its own. */
  resize(column: string, width: number | undefined): void;
  /** A template needs this many pixels. */
  reportHeight(pixels: number): void;
}

export const TableContext = createContext<TableState | undefined>(undefined);

export function useTable(): TableState {
  const table = useContext(TableContext);
  if (!table) throw new Error("A part of a table was drawn outside it.");
  return table;
}
