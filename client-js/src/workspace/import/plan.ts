import type { CatalogueEntry, ColumnType, ImportOptions } from "../../client";

/** What the user has decided about one file. */
export interface ImportPlan {
  readonly mode: "new" | "append" | "update";
  /** For a new grid, as are `folder`, `allSheets` and the options' `types`. */
  readonly name: string;
  readonly folder?: string;
  readonly allSheets: boolean;
  /** The id of the grid to append to or update. */
  readonly grid?: string;
  /** The name of the column that an update matches rows by. */
  readonly key?: string;
  readonly options: ImportOptions;
}

/** The options that decide which columns a file has. */
const SHAPING = ["sheet", "encoding", "separator", "headerRow"];

export function withOptions(plan: ImportPlan, change: ImportOptions): ImportPlan {
  // A type chosen for the third column means nothing once that is another column.
  const reshaped = SHAPING.some((option) => option in change);
  const types = reshaped ? undefined : plan.options.types;
  return { ...plan, options: { ...plan.options, types, ...change } };
}

/** Without a type, the column's is detected again. */
export function withType(plan: ImportPlan, column: string, type?: ColumnType): ImportPlan {
  const others = Object.entries(plan.options.types ?? {}).filter(([name]) => name !== column);
  const types = type ? [...others, [column, type] as const] : others;
  return withOptions(plan, { types: types.length > 0 ? Object.fromEntries(types) : undefined });
}

export function takesAllSheets(plan: ImportPlan): boolean {
  return plan.mode === "new" && plan.allSheets;
}

export function choosesTypes(plan: ImportPlan): boolean {
  return plan.mode === "new" && !plan.allSheets;
}

export function previewAddress(plan: ImportPlan, filename: string, fragment: boolean): string {
  const into = plan.mode === "new" ? undefined : plan.grid;
  return address("/api/grids/preview", { ...optionsOf(plan), filename, fragment, into });
}

/** With the same `commandId`, sending a file into a grid again does not add its rows twice. */
export function importAddress(plan: ImportPlan, filename: string, commandId: string): string {
  const common = { ...optionsOf(plan), filename };
  if (plan.mode === "new") {
    const path = plan.allSheets ? "/api/grids/sheets" : "/api/grids";
    return address(path, { ...common, name: plan.name.trim(), folder: plan.folder });
  }
  const key = plan.mode === "update" ? plan.key : undefined;
  const path = `/api/grids/${encodeURIComponent(plan.grid ?? "")}/import`;
  return address(path, { ...common, key, commandId });
}

/** Knowing this first saves sending a gigabyte only to hear that the name is taken. */
export function isNameTaken(plan: ImportPlan, grids: readonly CatalogueEntry[]): boolean {
  return choosesTypes(plan) && grids.some(({ name }) => name === plan.name.trim());
}

export function isComplete(plan: ImportPlan): boolean {
  if (plan.mode === "new") return plan.name.trim() !== "";
  return plan.grid !== undefined && (plan.mode === "append" || plan.key !== undefined);
}

function optionsOf(plan: ImportPlan) {
  const { types, sheet, ...others } = plan.options;
  return {
    ...others,
    sheet: takesAllSheets(plan) ? undefined : sheet,
    types: types && choosesTypes(plan) ? JSON.stringify(types) : undefined,
  };
}

function address(path: string, query: Record<string, string | number | boolean | undefined>) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}
