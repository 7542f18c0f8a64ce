import { useEffect } from "react";
import type { GridController } from "../../grid/controller";
import { useDesk } from "../desk";

/** Coming back to a tab leads to the cell at which it was left. */
export function useKeptCursor(gridId: string, controller: GridController): void {
  const { cursors } = useDesk();
  useEffect(() => {
    const kept = cursors.get(gridId);
    if (kept) controller.moveTo(kept);
    return () => {
      cursors.set(gridId, controller.state.get().cursor);
    };
  }, [cursors, gridId, controller]);
}
