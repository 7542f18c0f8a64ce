import { IconPlus, IconRowInsertBottom, IconRowInsertTop, IconTrash } from "@tabler/icons-react";
import { useRef } from "react";
import { Menu, Popover } from "react-aria-components";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { formatCount } from "../../ui/format";
import { MenuAction } from "../../ui/MenuAction";
import type { RowActions } from "./use-row-actions";

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Props {
  readonly actions: RowActions;
}

export function RowButtons({ actions: { append, askToDelete } }: Props) {
  return (
    <>
      <Button variant="quiet" icon={IconTrash} isDisabled={!askToDelete} onPress={askToDelete}>
        Delete row
      </Button>
      <Button icon={IconPlus} isDisabled={!append} onPress={append}>
        Add row
      </Button>
    </>
  );
}

interface MenuProps extends Props {
  readonly at: Point;
  readonly onClose: () => void;
}

export function RowMenu({ at, actions, onClose }: MenuProps) {
  const anchor = useRef<HTMLSpanElement>(null);
  const items = [
    { label: "Insert row above", icon: IconRowInsertTop, run: actions.insertAbove },
    { label: "Insert row below", icon: IconRowInsertBottom, run: actions.insertBelow },
    { label: "Delete row", icon: IconTrash, run: actions.askToDelete },
  ];

  return (
    <>
      <span ref={anchor} style={{ position: "fixed", left: at.x, top: at.y }} />
      <Popover
        isOpen
        aria-label="Row"
        triggerRef={anchor}
        placement="bottom start"
        offset={2}
        onOpenChange={onClose}
      >
        <Menu aria-label="Row" className="menu" autoFocus="first" onClose={onClose}>
          {items.map(({ label, icon, run }) => (
            <MenuAction key={label} icon={icon} isDisabled={!run} onAction={run}>
              {label}
            </MenuAction>
          ))}
        </Menu>
      </Popover>
    </>
  );
}

export function DeleteRowDialog({ actions: { doomed, answerDelete } }: Props) {
  if (!doomed) return null;
  return (
    <Dialog title={`Delete row ${formatCount(doomed.number)}?`} onClose={() => answerDelete(false)}>
      <p className="row-summary truncate">{doomed.summary || "An empty row"}</p>
      <p className="muted">It is removed for everyone, and this cannot be undone.</p>
      <div className="actions">
        <Button onPress={() => answerDelete(false)}>Cancel</Button>
        <Button variant="danger" autoFocus onPress={() => answerDelete(true)}>
          Delete
        </Button>
      </div>
    </Dialog>
  );
}
