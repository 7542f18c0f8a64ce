import { useStore } from "../ui/use-store";
import { MoveDialog, NewFolderDialog, NewGridDialog, RenameDialog } from "./catalogue/ItemDialogs";
import { TrashDialog } from "./catalogue/TrashDialog";
import { useDesk } from "./desk";
import { ShortcutsDialog } from "./ShortcutsDialog";
import { FindDialog } from "./tabs/FindDialog";

/** Draws the desk's open dialog. */
export function Dialogs() {
  const { dialog } = useDesk();
  const open = useStore(dialog);
  // A slow answer to one dialog must not close the next.
  const onClose = () => dialog.get() === open && dialog.set(undefined);

  switch (open?.kind) {
    case "newGrid":
      return <NewGridDialog folder={open.folder} onClose={onClose} />;
    case "newFolder":
      return <NewFolderDialog folder={open.folder} onClose={onClose} />;
    case "rename":
      return <RenameDialog item={open.item} onClose={onClose} />;
    case "move":
      return <MoveDialog item={open.item} onClose={onClose} />;
    case "trash":
      return <TrashDialog onClose={onClose} />;
    case "shortcuts":
      return <ShortcutsDialog onClose={onClose} />;
    case "find":
      return <FindDialog onClose={onClose} />;
    case undefined:
      return null;
  }
}
