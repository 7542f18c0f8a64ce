import {
  IconFileImport,
  IconFolderPlus,
  IconFolderSymlink,
  IconPencil,
  IconTablePlus,
  IconTrash,
} from "@tabler/icons-react";
import { Separator } from "react-aria-components";
import { MenuAction } from "../../ui/MenuAction";
import { useDesk } from "../desk";
import { chooseFiles } from "../import/Importer";
import type { Item } from "./outline";
import { reportFailure, useCatalogueActions } from "./use-catalogue-actions";

/** The entries of a menu that put something new into a folder, or at the top. */
export function NewActions({ folder }: { readonly folder?: string }) {
  const { dialog } = useDesk();
  return (
    <>
      <MenuAction icon={IconTablePlus} onAction={() => dialog.set({ kind: "newGrid", folder })}>
        New grid
      </MenuAction>
      <MenuAction icon={IconFolderPlus} onAction={() => dialog.set({ kind: "newFolder", folder })}>
        New folder
      </MenuAction>
      <MenuAction icon={IconFileImport} onAction={() => chooseFiles(folder)}>
        Import a file
      </MenuAction>
    </>
  );
}

/** The entries of a folder's or a grid's menu. */
export function ItemActions({ item }: { readonly item: Item }) {
  const { dialog } = useDesk();
  const { moveToTrash } = useCatalogueActions();
  return (
    <>
      {item.kind === "folder" && (
        <>
          <NewActions folder={item.id} />
          <Separator className="menu-separator" />
        </>
      )}
      <MenuAction icon={IconPencil} onAction={() => dialog.set({ kind: "rename", item })}>
        Rename
      </MenuAction>
      <MenuAction icon={IconFolderSymlink} onAction={() => dialog.set({ kind: "move", item })}>
        Move to a folder
      </MenuAction>
      <MenuAction icon={IconTrash} onAction={() => reportFailure(moveToTrash(item))}>
        Move to the trash
      </MenuAction>
    </>
  );
}
