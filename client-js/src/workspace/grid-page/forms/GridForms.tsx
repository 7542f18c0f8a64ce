import { IconExternalLink, IconForms, IconLink, IconListDetails } from "@tabler/icons-react";
import { lazy, Suspense, useEffect, useState } from "react";
import { Menu, MenuTrigger, Popover, Separator } from "react-aria-components";
import { isProvisional, Rights, type Store } from "../../../client";
import type { GridController } from "../../../grid/controller";
import { Button } from "../../../ui/Button";
import { MenuAction } from "../../../ui/MenuAction";
import { Placeholder } from "../../../ui/Placeholder";
import { SidePanel } from "../../../ui/SidePanel";
import { SERVER_URL } from "../../../ui/site";
import { showToast } from "../../../ui/toasts";
import { useStore } from "../../../ui/use-store";
import { useMay } from "../../client-context";
import { usePage } from "../page-context";
import "./grid-forms.css";

/** The server's own app, which makes forms of a grid's columns. */
const APP = "_form";
const WIDTH = { initial: 380, min: 280, max: 720 };

/** A held arrow key must not open a draft for each row that it passes. */
const REST_MILLIS = 120;

const Embedded = lazy(() => import("../../../apps/Embedded"));

interface MenuProps {
  readonly grid: string;
  readonly onOpenRow: () => void;
}

export function FormMenu({ grid, onOpenRow }: MenuProps) {
  const mayEdit = useMay(Rights.EDIT);
  const entryLink = `${SERVER_URL}/apps/${APP}/${grid}`;

  async function copyLink() {
    try {
      await navigator.clipboard.writeText(entryLink);
      showToast("The link is copied. Whoever may edit grids can add rows with it.");
    } catch {
      showToast(`The entry form is at ${entryLink}`);
    }
  }

  return (
    <MenuTrigger>
      <Button icon={IconForms}>Forms</Button>
      <Popover placement="bottom end" offset={6}>
        <Menu className="menu">
          <MenuAction icon={IconListDetails} onAction={onOpenRow}>
            Open row as a form
          </MenuAction>
          {mayEdit && (
            <>
              <Separator className="menu-separator" />
              <MenuAction icon={IconExternalLink} href={entryLink} target="_blank">
                Open the entry form
              </MenuAction>
              <MenuAction icon={IconLink} onAction={copyLink}>
                Copy the entry form’s link
              </MenuAction>
            </>
          )}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

/** The row of the active cell as a shared form. It follows the cursor. */
export function RowFormPanel({ isOpen }: { readonly isOpen: Store<boolean> }) {
  const { focusGrid } = usePage();
  function close() {
    isOpen.set(false);
    focusGrid();
  }
  return (
    useStore(isOpen) && (
      <SidePanel title="Row" range={WIDTH} onCollapse={close}>
        <RowForm />
      </SidePanel>
    )
  );
}

function RowForm() {
  const { grid, controller } = usePage();
  const row = useActiveRow(controller);
  if (row === undefined) return <Placeholder icon={IconListDetails} title="Select a row" />;
  return (
    <div className="row-form">
      <Suspense>
        <Embedded app={APP} path={`/${grid.id}/${row}`} />
      </Suspense>
    </div>
  );
}

function useActiveRow(controller: GridController): number | undefined {
  useStore(controller.state);
  useStore(controller.source.state);
  const id = controller.activeCell?.row.id;
  const saved = id === undefined || isProvisional(id) ? undefined : id;
  // A row that is scrolled far out of sight is no longer loaded, and is still the active one.
  const isUnloaded = id === undefined && controller.state.get().cursor.row < controller.data.total;
  const [rested, setRested] = useState(saved);
  useEffect(() => {
    if (isUnloaded) return undefined;
    const timer = setTimeout(() => setRested(saved), REST_MILLIS);
    return () => clearTimeout(timer);
  }, [saved, isUnloaded]);
  return rested;
}
