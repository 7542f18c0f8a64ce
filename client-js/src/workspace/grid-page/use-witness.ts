import { useEffect } from "react";
import { Witness } from "../../witness/witness";
import { useClient } from "../client-context";

/** The sidebar and the tabs are about other grids. */
const ELSEWHERE = ".sidebar, .top-bar";
const NOTICES = '.toast p, .page [role="alert"], .dialog [role="dialog"]';

/** Reports on a grid's page for as long as the server records it. */
export function useWitness(doc: string): void {
  const client = useClient();
  useEffect(() => {
    let cells: Element[] = [];
    const witness = new Witness({
      send: (report) => {
        client.report(doc, report);
        if (report.type === "gesture") witness.lookSoon();
      },
      isWatched: (element) => !element.closest(ELSEWHERE),
      shown: () => [...cells.splice(0), ...document.querySelectorAll(NOTICES)],
      pauseMillis: 200,
    });
    const stop = client.onMessage(({ type }) => {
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
  }, [client, doc]);
}
