import { useEffect, useState } from "react";
import type { CellAddress } from "../client";
import type { CellRange, Position } from "./selection";
import type { GridData, GridSource } from "./source";

/** Somebody else in the grid. Their cells go by id, since their view may differ from this one. */
export interface Peer {
  readonly key: string;
  readonly name: string;
  readonly hue: number;
  readonly cursor?: CellAddress;
  readonly corner?: CellAddress;
  readonly typing: boolean;
}

/** Gives what a peer has selected, as far as it is in this view. */
export function usePeerRanges(source: GridSource, data: GridData, peers: readonly Peer[]) {
  const [located, setLocated] = useState<ReadonlyMap<number, number | undefined>>();
  // In a sorted view, the rows between two ends are not those that the peer sees between them.
  const showsRanges = !data.view.sort?.length;
  const ends = peers.flatMap(({ cursor, corner }) => (cursor && corner ? [cursor, corner] : []));
  const unloaded = ends.map(({ row }) => row).filter((row) => data.indexOf(row) === undefined);
  const wanted = showsRanges ? unloaded.join() : "";

  // biome-ignore lint/correctness/useExhaustiveDependencies: positions change with the view.
  useEffect(() => {
    let current = true;
    const locate = async (row: number) => [row, await source.locate?.(row)] as const;
    Promise.all((wanted ? wanted.split(",") : []).map(Number).map(locate)).then(
      (found) => current && setLocated(found.length > 0 ? new Map(found) : undefined),
      () => current && setLocated(undefined),
    );
    return () => {
      current = false;
    };
  }, [source, wanted, data.view]);

  function place(address: CellAddress | undefined): Position | undefined {
    if (!address) return undefined;
    const row = data.indexOf(address.row) ?? located?.get(address.row);
    const column = data.columns.findIndex(({ id }) => id === address.column);
    return row === undefined ? undefined : { row, column };
  }

  return ({ cursor, corner }: Peer): CellRange | undefined => {
    const start = place(cursor);
    return start && rangeBetween(start, (showsRanges && place(corner)) || start);
  };
}

/** An end in a column that is hidden here, which is -1, still gives its row. */
export function rangeBetween(start: Position, end: Position): CellRange | undefined {
  const columns = [start.column, end.column].filter((column) => column >= 0);
  if (columns.length === 0) return undefined;
  return {
    top: Math.min(start.row, end.row),
    bottom: Math.max(start.row, end.row),
    left: Math.min(...columns),
    right: Math.max(...columns),
  };
}
