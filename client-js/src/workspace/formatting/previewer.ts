import type { ColumnInfo, PreviewRow } from "../../client";
import type { Previewer } from "../../grid/looks/displays";
import type { RulesApi } from "./rules-api";

/** Rows that are drawn within this time share a request. */
const BATCH_MILLIS = 30;

export function previewerOf(
  api: RulesApi,
  source: string,
  shown: readonly ColumnInfo[],
): Previewer {
  const columns = shown.map(({ id }) => id);
  const waiting = new Set<number>();
  let batch: Promise<readonly PreviewRow[]> | undefined;

  async function fetchSoon(): Promise<readonly PreviewRow[]> {
    await new Promise((resolve) => setTimeout(resolve, BATCH_MILLIS));
    const rows = [...waiting];
    waiting.clear();
    batch = undefined;
    // The panel's check says why the server cannot answer.
    return api.read({ type: "preview", source, rows, columns }).then(
      (answer) => answer.rows,
      () => [],
    );
  }

  return async (rowId) => {
    waiting.add(rowId);
    batch ??= fetchSoon();
    return (await batch).find(({ id }) => id === rowId)?.display;
  };
}
