/** What a user does to columns. Most of it changes their own layout; `command` changes the grid. */
import { type Ack, type ColumnCommand, ProblemError, type WeftClient } from "../../../client";
import { clampWidth } from "../../../grid/layout";
import { measureColumn } from "../../../grid/measure-column";
import type { Page } from "../page-context";
import { inOrder, moved, shownColumns } from "../view/layouts";

/** After this long, moving the cursor to a new column would surprise. */
const ARRIVAL_MILLIS = 3000;

/** Throws a refusal for a dialog to show. It goes through the outbox to follow earlier edits. */
export async function command(
  client: WeftClient,
  { grid }: Page,
  change: ColumnCommand,
): Promise<Ack> {
  if (client.connection.get().status === "offline") {
    throw new ProblemError({
      code: "unavailable",
      message: "Changing columns needs a connection.",
    });
  }
  const outcome = await grid.submit(change);
  if (outcome.type === "ack") return outcome;
  client.outbox.dismiss(outcome.id);
  throw new ProblemError(outcome);
}

export function shownIds({ personal }: Page): string[] {
  const { columns, layout } = personal.state.get();
  return shownColumns(columns, layout).map(({ id }) => id);
}

export function orderedIds({ personal }: Page): string[] {
  const { columns, layout } = personal.state.get();
  return inOrder(columns, layout.order).map(({ id }) => id);
}

export function moveColumn(page: Page, id: string, before: string | undefined): void {
  page.personal.change({ order: moved(orderedIds(page), id, before) });
}

export function resizeColumn({ personal }: Page, id: string, width: number): void {
  personal.change({ widths: { ...personal.state.get().layout.widths, [id]: clampWidth(width) } });
}

export function fitColumn(page: Page, id: string): void {
  const data = page.grid.state.get();
  const element = document.querySelector(".grid-area .grid");
  const index = data.columns.findIndex((column) => column.id === id);
  const width = element && measureColumn(element, data, index);
  if (width) resizeColumn(page, id, width);
}

/** The frozen columns stay the same ones, and the last column on show stays. */
export function setHidden(page: Page, ids: readonly string[], hide: boolean): void {
  const { columns, layout } = page.personal.state.get();
  const others = (layout.hidden ?? []).filter((id) => !ids.includes(id));
  const hidden = hide ? [...others, ...ids] : others;
  const order = orderedIds(page);
  const lastFrozen = shownIds(page)[(layout.frozen ?? 0) - 1];
  const frozenIds = order.slice(0, order.indexOf(lastFrozen ?? "") + 1);
  const shown = shownColumns(columns, { order, hidden });
  page.personal.change({ hidden, frozen: shown.filter(({ id }) => frozenIds.includes(id)).length });
}

/** Puts a column that the user has just added where they asked for it, and the cursor in it. */
export function welcomeColumn(page: Page, id: string, before: string | undefined): void {
  const stores = [page.grid.state, page.personal.state];
  const stops = stores.map((store) => store.subscribe(check));
  const timer = setTimeout(stop, ARRIVAL_MILLIS);
  check();

  function stop() {
    clearTimeout(timer);
    for (const unsubscribe of stops) unsubscribe();
  }

  function check() {
    if (!stores.every((store) => store.get().columns.some((column) => column.id === id))) return;
    stop();
    if (page.personal.state.get().layout.order) moveColumn(page, id, before);
    page.controller.moveTo({ column: shownIds(page).indexOf(id) });
  }
}

/** Gives the grid the user's order. */
export function shareOrder(client: WeftClient, page: Page): Promise<Ack> {
  return command(client, page, { op: "orderColumns", columns: orderedIds(page) });
}
