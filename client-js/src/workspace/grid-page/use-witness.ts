import { useEffect } from "react";
import type { PageReport } from "../../protocol";
import { ArrivalCount } from "../../witness/arrivals";
import { Witness } from "../../witness/witness";
import { useClient } from "../client-context";
import type { PersonalView } from "./view/personal-view";

/** The sidebar and the tabs are about other grids. */
const ELSEWHERE = ".sidebar, .top-bar";
const NOTICES = '.toast > p, .toast strong, .page [role="alert"], .dialog [role="dialog"]';

/** Reports on a grid's page for as long as the server records it. */
export function useWitness(personal: PersonalView): void {
  const client = useClient();
  useEffect(() => {
    let cells: Element[] = [];
    let lastSeq = 0;
    const arrivals = new ArrivalCount();
    const witness = new Witness({
      send: (report) => {
        client.report(personal.grid.id, withView(arrivals.stamp(report), personal));
        if (report.type === "gesture") witness.lookSoon();
      },
      isWatched: (element) => !element.closest(ELSEWHERE),
      shown() {
        arrivals.look(lastSeq);
        const changed = cells.splice(0);
        // Rows that another sort or filter is about to replace may never be seen by a test.
        const isLeaving = personal.grid.state.get().nextView !== undefined;
        return [...(isLeaving ? [] : changed), ...document.querySelectorAll(NOTICES)];
      },
      pauseMillis: 200,
    });
    const stop = client.onMessage((message) => {
      const { type } = message;
      if (type === "diff") lastSeq = Math.max(lastSeq, message.seq);
      if (type === "welcome") witness.open();
      if (type === "unrecorded") witness.close();
      // Scrolling and the user's own edits change cells too. Only what a diff brings is news.
      if (type === "diff" && witness.isLooking && cells.length === 0) {
        cells = [...document.querySelectorAll('.grid-row:not([aria-busy]) [role="gridcell"]')];
        witness.sights.accept(cells);
      }
      if (type === "diff" || type === "ack" || type === "reject") witness.lookSoon();
    });
    witness.open();
    return () => {
      stop();
      witness.close();
    };
  }, [client, personal]);
}

/** A test must start from the view that this browser remembered. */
function withView(report: PageReport, personal: PersonalView): PageReport {
  const { saved, layout } = personal.state.get();
  return report.type === "opening" ? { ...report, view: saved?.name, layout } : report;
}
