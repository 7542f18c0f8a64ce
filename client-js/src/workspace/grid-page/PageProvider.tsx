import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Store } from "../../client";
import { useStore } from "../../ui/use-store";
import {
  AddColumnDialog,
  DeleteColumnDialog,
  OptionsDialog,
  RenameColumnDialog,
  WidthDialog,
} from "./columns/ColumnDialogs";
import { ColumnMenu } from "./columns/ColumnMenu";
import { TypeDialog } from "./columns/TypeDialog";
import { FilterBuilder } from "./filter/FilterBuilder";
import { type Overlay, type Page, PageContext, usePage } from "./page-context";
import { TotalMenu } from "./totals/TotalMenu";
import { DeleteViewDialog, RenameViewDialog, SaveViewDialog } from "./view/ViewDialogs";

interface Props extends Pick<Page, "personal" | "controller" | "focusGrid"> {
  readonly children: ReactNode;
}

/** Gives the page's parts their context, and shows the one menu or dialog that they ask for. */
export function PageProvider({ personal, controller, focusGrid, children }: Props) {
  const [overlay, setOverlay] = useState<Overlay>();
  const opener = useRef<Element>(null);

  const page = useMemo(() => {
    function show(next: Overlay) {
      if (!controller.commit()) return;
      opener.current ??= document.activeElement;
      setOverlay(next);
    }
    return {
      grid: personal.grid,
      personal,
      controller,
      focusGrid,
      show,
      managesColumns: new Store(false),
    };
  }, [personal, controller, focusGrid]);

  // The focus goes back to a side panel if it came from one, and otherwise to the grid.
  useEffect(() => {
    const from = opener.current;
    if (overlay || !from) return;
    opener.current = null;
    // A menu's action may have opened a panel or a dialog that is not one of these.
    if (document.activeElement?.closest('.side-panel, [role="dialog"]')) return;
    if (from instanceof HTMLElement && from.isConnected && from.closest(".side-panel"))
      from.focus();
    else focusGrid();
  }, [overlay, focusGrid]);

  // A menu closes after its action, which may have opened a dialog in its place.
  const close = () => setOverlay((shown) => (shown === overlay ? undefined : shown));

  return (
    <PageContext value={page}>
      {children}
      {overlay && <OpenOverlay overlay={overlay} onClose={close} />}
    </PageContext>
  );
}

interface OverlayProps {
  readonly overlay: Overlay;
  readonly onClose: () => void;
}

function OpenOverlay({ overlay, onClose }: OverlayProps) {
  const { columns } = useStore(usePage().personal.state);
  const column = columns.find(({ id }) => "column" in overlay && id === overlay.column);
  const isOrphan = "column" in overlay && !column;

  useEffect(() => {
    if (isOrphan) onClose();
  }, [isOrphan, onClose]);

  switch (overlay.kind) {
    case "add":
      return <AddColumnDialog before={overlay.before} onClose={onClose} />;
    case "saveView":
      return <SaveViewDialog onClose={onClose} />;
    case "renameView":
      return <RenameViewDialog view={overlay.view} onClose={onClose} />;
    case "deleteView":
      return <DeleteViewDialog view={overlay.view} onClose={onClose} />;
    case "columnMenu":
      return column && <ColumnMenu column={column} at={overlay.at} onClose={onClose} />;
    case "total":
      return column && <TotalMenu column={column} at={overlay.at} onClose={onClose} />;
    case "filter":
      return column && <FilterBuilder column={column} at={overlay.at} onClose={onClose} />;
    default: {
      const ColumnDialog = COLUMN_DIALOGS[overlay.kind];
      return column && <ColumnDialog column={column} onClose={onClose} />;
    }
  }
}

const COLUMN_DIALOGS = {
  rename: RenameColumnDialog,
  type: TypeDialog,
  options: OptionsDialog,
  width: WidthDialog,
  delete: DeleteColumnDialog,
};
