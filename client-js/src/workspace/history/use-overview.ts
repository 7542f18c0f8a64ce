import { useCallback, useEffect, useState } from "react";
import { type OverviewAnswer, type Problem, problemOf } from "../../client";
import type { HistoryApi } from "./history-api";

const LOOK_AGAIN_MILLIS = 3000;

/** A document's last event, people and versions, kept current. `refresh` looks at once. */
export function useOverview(api: HistoryApi) {
  const [overview, setOverview] = useState<OverviewAnswer>();
  const [problem, setProblem] = useState<Problem>();
  const seq = overview?.seq;

  const refresh = useCallback(async () => {
    try {
      const answer = await api.read({ type: "overview" });
      setOverview((known) => (known && known.seq >= answer.seq ? known : answer));
      setProblem(undefined);
    } catch (error) {
      setProblem(problemOf(error));
    }
  }, [api]);

  useEffect(() => void refresh(), [refresh]);

  useEffect(() => {
    async function look() {
      const last = await api.read({ type: "timeline", limit: 1 }).catch(() => undefined);
      if (last && last.seq !== seq) await refresh();
    }
    const timer = setInterval(() => document.hidden || void look(), LOOK_AGAIN_MILLIS);
    return () => clearInterval(timer);
  }, [api, seq, refresh]);

  return { overview, problem, refresh };
}
