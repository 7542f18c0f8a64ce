import {
  type CatalogueCommand,
  type GridInfo,
  problemOf,
  type Receipt,
  randomId,
  type TrashItem,
} from "../../client";
import { dismissToast, putToast, showToast } from "../../ui/toasts";
import { useClient } from "../client-context";
import { useDesk } from "../desk";
import { gridPath, navigate } from "../routes";
import { type Item, itemsOf, pathTo } from "./outline";

const UNDO_TOAST = "catalogue-undo";
const UNDO_MILLIS = 10_000;

/**
 * The changes that a user can make to the catalogue. Each throws if it is refused. They don't wait
 * in the outbox as edits do, because whoever asked is there to hear the answer and choose again.
 */
export function useCatalogueActions() {
  const client = useClient();
  const { expandedFolders } = useDesk();

  function send(command: CatalogueCommand): Promise<Receipt> {
    return client.request("/api/docs/catalogue/commands", { id: randomId(), command });
  }

  /** Done before a change, so that what goes into the folder never leaves the screen. */
  function reveal(folder: string | undefined) {
    expandedFolders.add(...pathTo(client.catalogue.get(), folder).map(({ id }) => id));
  }

  /** Like a grid's undo, it never takes back what a colleague has done since. */
  function offerUndo(
    text: string,
    { id, name }: Item,
    isAsLeft: (now: Item) => boolean,
    opposite: CatalogueCommand,
  ) {
    function run() {
      const now = itemsOf(client.catalogue.get()).find((item) => item.id === id);
      if (now && isAsLeft(now)) reportFailure(send(opposite));
      else showToast(`Cannot undo that. ${name} has been changed again since.`, "error");
    }
    putToast({ id: UNDO_TOAST, tone: "info", text, action: { label: "Undo", run } }, UNDO_MILLIS);
  }

  const restore = (item: string) => send({ op: "restoreFromTrash", item });

  return {
    reveal,
    restore,

    async addGrid(name: string, folder: string | undefined) {
      const grid = await client.request<GridInfo>("/api/grids/blank", { name, folder });
      navigate(gridPath(grid.id));
    },

    addFolder(name: string, parent: string | undefined) {
      reveal(parent);
      return send({ op: "addFolder", name, parent });
    },

    async rename(item: Item, name: string) {
      await send(renaming(item, name));
      const isAsLeft = (now: Item) => now.name === name.trim();
      offerUndo(`Renamed ${item.name}.`, item, isAsLeft, renaming(item, item.name));
    },

    async move(item: Item, folder: string | undefined) {
      reveal(folder);
      await send(moving(item, folder));
      const isAsLeft = (now: Item) => now.parent === folder;
      offerUndo(`Moved ${item.name}.`, item, isAsLeft, moving(item, item.parent));
    },

    async moveToTrash({ id, name }: Item) {
      await send({ op: "moveToTrash", item: id });
      dismissToast(UNDO_TOAST);
      const undo = { label: "Undo", run: () => reportFailure(restore(id)) };
      showToast(`Moved ${name} to the trash.`, "info", undo);
    },

    /** Names each item, so that what a colleague has deleted this moment is not erased unseen. */
    erase(items: readonly TrashItem[]) {
      return send({ op: "emptyTrash", items: items.map(({ id }) => id) });
    },
  };
}

function renaming({ kind, id }: Item, name: string): CatalogueCommand {
  return kind === "grid"
    ? { op: "renameGrid", grid: id, name }
    : { op: "renameFolder", folder: id, name };
}

function moving({ kind, id }: Item, folder: string | undefined): CatalogueCommand {
  return kind === "grid"
    ? { op: "moveGrid", grid: id, folder }
    : { op: "moveFolder", folder: id, parent: folder };
}

/** For an action that has no dialog to show its refusal in. */
export function reportFailure(action: Promise<unknown>): void {
  action.catch((error) => showToast(problemOf(error).message, "error"));
}
