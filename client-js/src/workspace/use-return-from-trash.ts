import { useEffect, useRef } from "react";
import type { LiveGrid } from "../client";
import { useStore } from "../ui/use-store";
import { useClient } from "./client-context";

const FIRST_WAIT_MILLIS = 100;
const LONGEST_WAIT_MILLIS = 3000;

/**
 * The catalogue lists a restored grid a moment before the grid itself hears of it. This asks again
 * until it has, and says whether that wait is on.
 */
export function useReturnFromTrash(grid: LiveGrid): boolean {
  const { problem } = useStore(grid.state);
  const listed = useStore(useClient().catalogue).grids?.some(({ id }) => id === grid.id);
  const refusal = listed && problem?.code === "not_found" ? problem : undefined;
  const waitMillis = useRef(FIRST_WAIT_MILLIS);

  useEffect(() => {
    if (!refusal) return undefined;
    const timer = setTimeout(() => grid.setView({}), waitMillis.current);
    waitMillis.current = Math.min(waitMillis.current * 2, LONGEST_WAIT_MILLIS);
    return () => clearTimeout(timer);
  }, [grid, refusal]);

  return refusal !== undefined;
}
