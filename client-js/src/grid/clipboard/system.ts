/** Copy, cut and paste through the browser, by its clipboard events or from a menu. */
import { ProblemError, type Row } from "../../client";
import { plural } from "../../ui/format";
import { columnsIn, fetchRows, isWithin, loadedRows } from "../actions/read";
import type { GridController } from "../controller";
import { cellCount } from "../selection";
import { type ClipboardContent, writeCells } from "./formats";
import { paste } from "./paste";

const MAX_COPIED_CELLS = 1_000_000;
/** Browsers allow copying for five seconds after a key or a click. */
const GESTURE_MILLIS = 4_000;

function put(data: DataTransfer | null, { text, html }: ClipboardContent): void {
  data?.setData("text/plain", text);
  data?.setData("text/html", html);
}

/** With the `data` of a clipboard event, loaded cells are copied at once and need no permission. */
export function copy(grid: GridController, cuts: boolean, data?: DataTransfer): void {
  const eventData = grid.input.busy ? undefined : data;
  grid.act(() => {
    const { range } = grid;
    const count = cellCount(range);
    if (count <= 0 || !isWithin(grid, count, MAX_COPIED_CELLS, "cells")) return;
    const columns = columnsIn(grid, range);
    const describe = (rows: readonly Row[]) => writeCells(columns, rows);
    const loaded = loadedRows(grid, range);
    const finish = (rows: readonly Row[], { text }: ClipboardContent) => {
      grid.update({ copied: range, cut: cuts ? { text, columns, rows } : undefined });
      if (!loaded) grid.notify(`${cuts ? "Ready to move" : "Copied"} ${plural(count, "cell")}.`);
    };
    if (loaded && eventData) {
      const content = describe(loaded);
      put(eventData, content);
      finish(loaded, content);
    } else {
      const rows = loaded ? Promise.resolve(loaded) : fetchRows(grid, range);
      const content = rows.then(describe);
      const written = Promise.all([rows, content, writeLater(content)]);
      grid.input.waitFor(written, ([fetched, described]) => finish(fetched, described));
    }
  });
}

/**
 * The copy command comes first. It also works on plain HTTP, and takes the HTML as it is, while
 * `navigator.clipboard` parses it and reports each cell's style as against the security policy.
 */
async function writeLater(content: Promise<ClipboardContent>): Promise<void> {
  const lastMoment = new Promise<undefined>((pass) => setTimeout(pass, GESTURE_MILLIS));
  const inTime = await Promise.race([content, lastMoment]);
  if (inTime && writeByCommand(inTime)) return;
  if (await writeByPromise(content)) return;
  // A failed fetch has a better explanation than the one below.
  await content;
  const message = "The browser did not allow copying. Try again, or with fewer cells.";
  throw new ProblemError({ code: "forbidden", message });
}

function writeByCommand(content: ClipboardContent): boolean {
  const onCopy = (event: ClipboardEvent) => {
    event.preventDefault();
    event.stopPropagation();
    put(event.clipboardData, content);
  };
  addEventListener("copy", onCopy, true);
  const copied = document.execCommand("copy");
  removeEventListener("copy", onCopy, true);
  return copied;
}

/** Asks for the clipboard now, with the content to follow. */
async function writeByPromise(content: Promise<ClipboardContent>): Promise<boolean> {
  const blob = async (part: keyof ClipboardContent, type: string) =>
    new Blob([(await content)[part]], { type });
  try {
    await navigator.clipboard.write([
      new ClipboardItem({
        "text/plain": blob("text", "text/plain"),
        "text/html": blob("html", "text/html"),
      }),
    ]);
    return true;
  } catch {
    return false;
  }
}

export function pasteFromEvent(grid: GridController, data: DataTransfer): void {
  const content = { text: data.getData("text/plain"), html: data.getData("text/html") };
  grid.act(() => paste(grid, content));
}

export async function pasteFromMenu(grid: GridController): Promise<void> {
  try {
    const [item] = await navigator.clipboard.read();
    const read = async (type: string) =>
      item?.types.includes(type) ? (await item.getType(type)).text() : "";
    const content = { text: await read("text/plain"), html: await read("text/html") };
    grid.act(() => paste(grid, content));
  } catch {
    grid.notify("The browser did not allow reading the clipboard. Press Ctrl+V to paste.");
  }
}
