import {
  IconArrowAutofitWidth,
  IconArrowLeft,
  IconArrowRight,
  IconColumnInsertLeft,
  IconColumnInsertRight,
  IconEye,
  IconEyeOff,
  IconFilter,
  IconListDetails,
  IconLock,
  IconLockOpen,
  IconPencil,
  IconPin,
  IconPinnedOff,
  IconRulerMeasure,
  IconSortAscending,
  IconSortDescending,
  IconSum,
  IconTransform,
  IconTrash,
} from "@tabler/icons-react";
import { Header, Menu, MenuSection } from "react-aria-components";
import { type ColumnInfo, Rights } from "../../../client";
import { MenuAction } from "../../../ui/MenuAction";
import { useStore } from "../../../ui/use-store";
import { useMay } from "../../client-context";
import { FormatMenu } from "../../formatting/FormatMenu";
import { PopoverAt } from "../PopoverAt";
import { type Point, usePage } from "../page-context";
import { fitColumn, moveColumn, orderedIds, setHidden, shownIds } from "./column-actions";

interface Props {
  readonly column: ColumnInfo;
  readonly at: Point;
}

export function ColumnMenu({ column, at, onClose }: Props & { readonly onClose: () => void }) {
  const mayBuild = useMay(Rights.BUILD);
  const label = `Column ${column.name}`;
  return (
    <PopoverAt aria-label={label} at={at} onClose={onClose}>
      <Menu
        aria-label={label}
        className="menu column-menu"
        autoFocus="first"
        shouldFocusWrap
        onClose={onClose}
      >
        <MenuSection>
          <Header className="menu-header">In your view</Header>
          <ViewItems column={column} at={at} />
        </MenuSection>
        {mayBuild && (
          <MenuSection>
            <Header className="menu-header">For everyone</Header>
            <GridItems column={column} onClose={onClose} />
          </MenuSection>
        )}
      </Menu>
    </PopoverAt>
  );
}

function ViewItems({ column: { id }, at }: Props) {
  const page = usePage();
  const { personal, controller, show } = page;
  const { layout } = useStore(personal.state);
  const shown = shownIds(page);
  const index = shown.indexOf(id);
  const isFrozen = index < (layout.frozen ?? 0);
  const { left, right } = controller.range;
  const isSelected = controller.state.get().whole === "columns" && index >= left && index <= right;
  const toHide = isSelected ? shown.slice(left, right + 1) : [id];

  return (
    <>
      <MenuAction
        icon={IconSortAscending}
        onAction={() => personal.change({ sort: [{ column: id }] })}
      >
        Sort ascending
      </MenuAction>
      <MenuAction
        icon={IconSortDescending}
        onAction={() => personal.change({ sort: [{ column: id, desc: true }] })}
      >
        Sort descending
      </MenuAction>
      <MenuAction icon={IconFilter} onAction={() => show({ kind: "filter", column: id, at })}>
        Filter…
      </MenuAction>
      <MenuAction icon={IconSum} onAction={() => show({ kind: "total", column: id, at })}>
        Total…
      </MenuAction>
      {index < 0 ? (
        <MenuAction icon={IconEye} onAction={() => setHidden(page, [id], false)}>
          Show
        </MenuAction>
      ) : (
        <>
          <MenuAction
            icon={IconEyeOff}
            isDisabled={toHide.length === shown.length}
            onAction={() => setHidden(page, toHide, true)}
          >
            {toHide.length > 1 ? `Hide ${toHide.length} columns` : "Hide"}
          </MenuAction>
          <MenuAction
            icon={isFrozen ? IconPinnedOff : IconPin}
            onAction={() => personal.change({ frozen: isFrozen ? index : index + 1 })}
          >
            {isFrozen ? "Unfreeze" : "Freeze up to here"}
          </MenuAction>
          <MenuAction
            icon={IconArrowLeft}
            isDisabled={index === 0}
            onAction={() => moveColumn(page, id, shown[index - 1])}
          >
            Move left
          </MenuAction>
          <MenuAction
            icon={IconArrowRight}
            isDisabled={index === shown.length - 1}
            onAction={() => moveColumn(page, id, shown[index + 2])}
          >
            Move right
          </MenuAction>
          <MenuAction icon={IconArrowAutofitWidth} onAction={() => fitColumn(page, id)}>
            Fit to content
          </MenuAction>
          <MenuAction icon={IconRulerMeasure} onAction={() => show({ kind: "width", column: id })}>
            Width…
          </MenuAction>
        </>
      )}
    </>
  );
}

function GridItems({ column, onClose }: Pick<Props, "column"> & { readonly onClose: () => void }) {
  const { id, type, readOnly = false } = column;
  const page = usePage();
  const { grid, personal, show } = page;
  const { columns } = useStore(personal.state);
  const order = orderedIds(page);
  const next = order[order.indexOf(id) + 1];

  return (
    <>
      <MenuAction icon={IconPencil} onAction={() => show({ kind: "rename", column: id })}>
        Rename…
      </MenuAction>
      <MenuAction
        icon={IconTransform}
        isDisabled={readOnly}
        onAction={() => show({ kind: "type", column: id })}
      >
        Change type…
      </MenuAction>
      <FormatMenu column={column} onFormatted={() => fitColumn(page, id)} onClose={onClose} />
      {(type === "choice" || type === "list") && (
        <MenuAction icon={IconListDetails} onAction={() => show({ kind: "options", column: id })}>
          Edit choices…
        </MenuAction>
      )}
      <MenuAction icon={IconColumnInsertLeft} onAction={() => show({ kind: "add", before: id })}>
        Insert left…
      </MenuAction>
      <MenuAction icon={IconColumnInsertRight} onAction={() => show({ kind: "add", before: next })}>
        Insert right…
      </MenuAction>
      <MenuAction
        icon={readOnly ? IconLockOpen : IconLock}
        onAction={() => grid.submit({ op: "setColumnReadOnly", column: id, readOnly: !readOnly })}
      >
        {readOnly ? "Allow editing" : "Make read-only"}
      </MenuAction>
      <MenuAction
        icon={IconTrash}
        isDisabled={readOnly || columns.length === 1}
        onAction={() => show({ kind: "delete", column: id })}
      >
        Delete…
      </MenuAction>
    </>
  );
}
