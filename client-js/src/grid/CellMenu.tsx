import {
  IconArrowBarToDown,
  IconArrowDown,
  IconArrowUp,
  IconClipboard,
  IconCopy,
  IconCopyPlus,
  IconCornerDownRight,
  IconCut,
  IconEraser,
  IconForms,
  IconHistory,
  IconRowInsertBottom,
  IconRowInsertTop,
  IconTrash,
  type TablerIcon,
} from "@tabler/icons-react";
import { Fragment, useRef } from "react";
import { Keyboard, Menu, MenuItem, Popover, Separator, Text } from "react-aria-components";
import { plural } from "../ui/format";
import { fillDown } from "./actions/fill";
import {
  canMoveRows,
  deleteRows,
  duplicateRows,
  insertRows,
  nudgeRows,
  rowEditorOf,
} from "./actions/rows";
import { clearCells } from "./actions/write";
import { copy, pasteFromMenu } from "./clipboard/system";
import type { GridController } from "./controller";
import { sizeOf } from "./selection";

type Item = readonly [label: string, icon: TablerIcon, run: () => void, keys?: string];

interface Props {
  readonly controller: GridController;
  /** A point in the window. */
  readonly at: { readonly x: number; readonly y: number };
  readonly goToRow: () => void;
  readonly onClose: () => void;
}

/** What can be done with the selection. It leaves out what the user or the source cannot do. */
export function CellMenu({ controller, at, goToRow, onClose }: Props) {
  const anchor = useRef<HTMLSpanElement>(null);
  const groups = groupsOf(controller, goToRow)
    .map((group) => group.filter((item) => item !== false))
    .filter((group) => group.length > 0);

  return (
    <>
      <span ref={anchor} style={{ position: "fixed", left: at.x, top: at.y }} />
      <Popover
        isOpen
        aria-label="Cells"
        triggerRef={anchor}
        placement="right top"
        offset={2}
        onOpenChange={onClose}
      >
        <Menu aria-label="Cells" className="menu grid-menu" autoFocus="first" onClose={onClose}>
          {groups.map((group, step) => (
            <Fragment key={group[0]?.[0]}>
              {step > 0 && <Separator className="menu-separator" />}
              {group.map(([label, Icon, run, keys]) => (
                <MenuItem key={label} className="menu-item" textValue={label} onAction={run}>
                  <Icon aria-hidden size={16} />
                  <Text slot="label">{label}</Text>
                  {keys && <Keyboard>{keys}</Keyboard>}
                </MenuItem>
              ))}
            </Fragment>
          ))}
        </Menu>
      </Popover>
    </>
  );
}

function groupsOf(grid: GridController, goToRow: () => void): (Item | false)[][] {
  const { range, data } = grid;
  const count = sizeOf(range).rows;
  const rows = count > 1 ? plural(count, "row") : "row";
  const writes = !grid.state.get().readOnly;
  const changes = writes && count > 0;
  const adds = rowEditorOf(grid) !== undefined;
  const hasRows = adds && count > 0;
  const moves = canMoveRows(grid) && count > 0;
  const act = (action: (grid: GridController) => void) => () => grid.act(() => action(grid));
  const insert = (where: "above" | "below") => act(() => insertRows(grid, where));
  const nudge = (step: 1 | -1) => act(() => nudgeRows(grid, step));

  const { showHistory, showRowForm } = grid.source;
  const cell = grid.activeCell;
  const history: Item[] =
    showHistory && cell
      ? [
          ["Cell history", IconHistory, () => showHistory(cell.row.id, cell.column.id)],
          ["Row history", IconHistory, () => showHistory(cell.row.id)],
        ]
      : [];

  return [
    [
      changes && ["Cut", IconCut, () => copy(grid, true), "Ctrl+X"],
      count > 0 && ["Copy", IconCopy, () => copy(grid, false), "Ctrl+C"],
      writes && ["Paste", IconClipboard, () => void pasteFromMenu(grid), "Ctrl+V"],
      changes && ["Clear", IconEraser, act(clearCells), "Delete"],
      changes && range.bottom > 0 && ["Fill down", IconArrowBarToDown, act(fillDown), "Ctrl+D"],
    ],
    [
      adds && [`Insert ${rows} above`, IconRowInsertTop, insert("above")],
      hasRows && [`Insert ${rows} below`, IconRowInsertBottom, insert("below")],
      hasRows && [`Duplicate ${rows}`, IconCopyPlus, act(duplicateRows), "Ctrl+Shift+D"],
      moves && range.top > 0 && [`Move ${rows} up`, IconArrowUp, nudge(-1)],
      moves && range.bottom < data.total - 1 && [`Move ${rows} down`, IconArrowDown, nudge(1)],
      hasRows && [`Delete ${rows}`, IconTrash, act(deleteRows)],
    ],
    [
      showRowForm !== undefined &&
        cell !== undefined && ["Open row as a form", IconForms, showRowForm],
    ],
    history,
    [data.total > 0 && ["Go to row…", IconCornerDownRight, goToRow, "Ctrl+G"]],
  ];
}
