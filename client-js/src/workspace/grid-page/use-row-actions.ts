import { useState } from "react";
import { cellText, type LiveGrid } from "../../client";
import type { GridController } from "../../grid/controller";
import { showToast } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { isNarrowed, isPlain } from "./views";

const SUMMARY_CHARACTERS = 120;

/** Held by id, so that the right row goes even if rows move while the question is open. */
interface DoomedRow {
  readonly id: number;
  readonly number: number;
  readonly summary: string;
}

/** An action that is absent cannot be taken now. */
export interface RowActions {
  readonly append?: () => void;
  readonly insertAbove?: () => void;
  readonly insertBelow?: () => void;
  readonly askToDelete?: () => void;
  readonly doomed?: DoomedRow;
  readonly answerDelete: (confirmed: boolean) => void;
}

export function useRowActions(
  grid: LiveGrid,
  controller: GridController,
  focusGrid: () => void,
): RowActions {
  const { view, total, columns, rowAt } = useStore(grid.state);
  // A new row's id comes from the server, so nothing could be typed into it while offline.
  const online = useStore(useClient().connection).status !== "offline";
  const [doomed, setDoomed] = useState<DoomedRow>();
  const cursorRow = () => controller.state.get().cursor.row;

  function insertAt(index: number) {
    focusGrid();
    const state = grid.state.get();
    const before = state.rowAt(index)?.id;
    const placeIsKnown = before !== undefined || index >= state.total;
    if (!placeIsKnown || !controller.commit()) return;
    const inserted = grid
      .submit({ op: "insertRows", rows: [{}], before })
      .then((outcome) => (outcome.type === "ack" ? outcome.rows?.[0] : undefined));
    void controller.moveToNewRow(index, inserted);
  }

  /** An empty row at the end is also last in every sort, but a search or filter would hide it. */
  function append() {
    if (!isNarrowed(view)) {
      insertAt(total);
      return;
    }
    grid.setView({ filter: undefined, search: undefined });
    showToast("The search and the filter were cleared to show the new row.");
    const stop = grid.state.subscribe(() => {
      const state = grid.state.get();
      if (state.nextView) return;
      stop();
      if (!isNarrowed(state.view)) insertAt(state.total);
    });
  }

  function askToDelete() {
    const row = controller.commit() ? rowAt(cursorRow()) : undefined;
    if (!row) return;
    const texts = columns.map(({ type }, index) => cellText(type, row.values[index] ?? null));
    const summary = texts.filter(Boolean).join(" · ").slice(0, SUMMARY_CHARACTERS);
    setDoomed({ id: row.id, number: cursorRow() + 1, summary });
  }

  function answerDelete(confirmed: boolean) {
    if (confirmed && doomed) void grid.submit({ op: "deleteRows", rows: [doomed.id] });
    setDoomed(undefined);
    requestAnimationFrame(focusGrid);
  }

  const canPlace = online && isPlain(view) && total > 0;
  return {
    append: online ? append : undefined,
    insertAbove: canPlace ? () => insertAt(cursorRow()) : undefined,
    insertBelow: canPlace ? () => insertAt(cursorRow() + 1) : undefined,
    askToDelete: total > 0 ? askToDelete : undefined,
    doomed,
    answerDelete,
  };
}
