import type { ImportedGrid, ImportedGrids, MergedFile } from "../../client";
import { formatCount, plural } from "../../ui/format";

export type ImportAnswer = ImportedGrid | ImportedGrids | MergedFile;

/** What an import did, in the user's words. */
export interface Outcome {
  /** The grid to open, if one was made. */
  readonly grid?: string;
  readonly summary: string;
  readonly warnings: readonly string[];
}

export function outcomeOf(answer: ImportAnswer): Outcome {
  if ("counts" in answer) {
    const { added, updated, unchanged } = answer.counts;
    const matches = `, updated ${formatCount(updated)} and left ${formatCount(unchanged)} unchanged`;
    const summary = `Added ${plural(added, "row")}${updated + unchanged > 0 ? matches : ""}.`;
    return { summary, warnings: answer.warnings };
  }
  if ("grids" in answer) {
    const { grids } = answer;
    const rows = grids.reduce((sum, grid) => sum + grid.rowCount, 0);
    return {
      grid: grids[0]?.id,
      summary: `Imported ${plural(rows, "row")} into ${plural(grids.length, "grid")}.`,
      warnings: grids.flatMap(({ name, warnings }) => warnings.map((text) => `${name}: ${text}`)),
    };
  }
  const summary = `Imported ${plural(answer.rowCount, "row")} into ${answer.name}.`;
  return { grid: answer.id, summary, warnings: answer.warnings };
}
