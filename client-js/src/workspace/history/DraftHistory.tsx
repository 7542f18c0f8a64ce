import type { Restore } from "../../client";
import { useClient } from "../client-context";
import { HistoryPage } from "./HistoryPage";
import { HistoryApi } from "./history-api";

/** The past of a form's draft, with a row for each field. */
export function DraftHistory({ id }: { readonly id: string }) {
  const client = useClient();

  // A form has no undo list, so a restore is taken back by another.
  async function undo(restore: Restore, seq: number) {
    await new HistoryApi(client, id).send({ ...restore, to: seq - 1 });
    return "Undid the restore.";
  }

  return (
    <HistoryPage subject={{ id, noun: "form", name: "the form", columns: [], undo }} focus={{}} />
  );
}
