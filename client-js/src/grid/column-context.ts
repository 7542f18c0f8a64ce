import { createContext } from "react";

/** How the user has set the columns up. A grid needs none of it. */
export interface ColumnSetup {
  /** By column id. Any other column gets a width that suits it. */
  readonly widths: Readonly<Record<string, number>>;
  /** How many columns stay at the left. */
  readonly frozen: number;
  /** How many stay at the right. */
  readonly frozenRight?: number;
  /** The ids of the columns that the filter names. */
  readonly filtered: readonly string[];
  /** Without them, a header only sorts. */
  readonly controls?: ColumnControls;
}

export interface ColumnControls {
  /** At a point in the window. */
  openMenu(column: string, x: number, y: number): void;
  select(column: string, extend: boolean): void;
  resize(column: string, width: number): void;
  fit(column: string): void;
  /** To the end without `before`. */
  move(column: string, before: string | undefined): void;
  readonly add?: () => void;
}

export const ColumnContext = createContext<ColumnSetup>({ widths: {}, frozen: 0, filtered: [] });

/** What the cells mark: see `matchPattern`. */
export const MatchContext = createContext<RegExp | undefined>(undefined);
