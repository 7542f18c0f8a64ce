import { useEffect, useState } from "react";
import { isProvisional, type Presence, type PresenceChannel } from "../../client";
import type { GridController } from "../../grid/controller";
import type { Peer } from "../../grid/peers";
import { cellCount, type Position } from "../../grid/selection";
import { huesOf } from "../../ui/hues";
import { useClient } from "../client-context";

export interface Person extends Peer {
  readonly id: string;
}

/** Tells others where the user is, has the grid draw where they are, and lists each of them once. */
export function usePresence(doc: string, grid: GridController): readonly Person[] {
  const client = useClient();
  const [people, setPeople] = useState<readonly Person[]>([]);

  useEffect(() => {
    const channel = client.openPresence(doc);
    const stopAnnouncing = announceSelection(grid, channel);
    const stopListening = channel.others.subscribe(() => {
      const me = client.connection.get().user?.id;
      const tabs = toPeople(channel.others.get().filter(({ user }) => user.id !== me));
      const byTyping = tabs.toSorted((a, b) => Number(a.typing) - Number(b.typing));
      const byId = new Map(byTyping.map((tab) => [tab.id, tab]));
      grid.peers.set(tabs);
      setPeople([...byId.values()].sort((a, b) => a.id.localeCompare(b.id)));
    });
    return () => {
      stopAnnouncing();
      stopListening();
      channel.close();
      grid.peers.set([]);
    };
  }, [client, doc, grid]);

  return people;
}

function toPeople(tabs: readonly Presence[]): Person[] {
  const hues = huesOf(tabs.map(({ user }) => user.id));
  return tabs.map(({ user: { id, name }, tab, ...place }) => ({
    ...place,
    id,
    name,
    key: `${id} ${tab}`,
    hue: hues.get(id) ?? 0,
  }));
}

function announceSelection(grid: GridController, channel: PresenceChannel): () => void {
  let last = "";

  async function addressOf({ row, column }: Position) {
    const { data, source } = grid;
    const columnId = data.columns[column]?.id;
    if (row >= data.total || columnId === undefined) return undefined;
    const id = (data.rowAt(row) ?? (await source.readRows?.(row, row, []).catch(() => []))?.[0])
      ?.id;
    return id === undefined || isProvisional(id) ? undefined : { row: id, column: columnId };
  }

  async function announce() {
    const { cursor, draft } = grid.state.get();
    const { top, bottom, left, right } = grid.range;
    const typing = draft !== undefined;
    const isRange = !typing && cellCount(grid.range) > 1;
    const ends = isRange
      ? [
          { row: top, column: left },
          { row: bottom, column: right },
        ]
      : [cursor];
    // A lone cursor's row is about to load, and need not be asked for.
    if (!isRange && cursor.row < grid.data.total && !grid.activeCell) return;
    const ids = ends.map(({ row, column }) => [
      grid.data.rowAt(row)?.id,
      grid.data.columns[column]?.id,
    ]);
    const key = JSON.stringify([ends, ids, typing]);
    if (key === last) return;
    last = key;
    const [start, corner] = await Promise.all(ends.map(addressOf));
    if (key === last) channel.announce({ cursor: start, corner, typing });
  }

  void announce();
  const unsubscribe = grid.state.subscribe(() => void announce());
  return () => {
    last = "";
    unsubscribe();
  };
}
