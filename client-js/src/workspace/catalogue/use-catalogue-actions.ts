import {
  type CatalogueCommand,
  type GridInfo,
  problemOf,
  type Receipt,
  randomId,
  type TrashItem,
} from "../../client";
import { showToast } from "../../ui/toasts";
import { useClient } from "../client-context";
import { useDesk } from "../desk";
import { gridPath, navigate } from "../routes";
import { type Item, pathTo } from "./outline";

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

    rename({ kind, id }: Item, name: string) {
      return kind === "grid"
        ? send({ op: "renameGrid", grid: id, name })
        : send({ op: "renameFolder", folder: id, name });
    },

    move({ kind, id }: Item, folder: string | undefined) {
      reveal(folder);
      return kind === "grid"
        ? send({ op: "moveGrid", grid: id, folder })
        : send({ op: "moveFolder", folder: id, parent: folder });
    },

    async moveToTrash({ id, name }: Item) {
      await send({ op: "moveToTrash", item: id });
      const undo = { label: "Undo", run: () => reportFailure(restore(id)) };
      showToast(`Moved ${name} to the trash.`, "info", undo);
    },

    /** Names each item, so that what a colleague has deleted this moment is not erased unseen. */
    erase(items: readonly TrashItem[]) {
      return send({ op: "emptyTrash", items: items.map(({ id }) => id) });
    },
  };
}

/** For an action that has no dialog to show its refusal in. */
export function reportFailure(action: Promise<unknown>): void {
  action.catch((error) => showToast(problemOf(error).message, "error"));
}
