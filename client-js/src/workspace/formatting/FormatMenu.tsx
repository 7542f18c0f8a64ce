import {
  IconBrush,
  IconChevronRight,
  IconCode,
  IconEraser,
  IconPalette,
} from "@tabler/icons-react";
import { Menu, MenuItem, Popover, Separator, SubmenuTrigger } from "react-aria-components";
import { type ColumnInfo, type GridCommand, Rights, until } from "../../client";
import { MenuAction } from "../../ui/MenuAction";
import { showToast } from "../../ui/toasts";
import { useMay } from "../client-context";
import { COMMON_FORMATS } from "./common-rules";
import { useFormatting } from "./formatting-context";

const SETTLE_MILLIS = 5000;

interface Props {
  readonly column: ColumnInfo;
  /** The cells show a new format, which may need another width. */
  readonly onFormatted: () => void;
  /** Closes the menu that this is an item of. */
  readonly onClose: () => void;
}

/** A menu gives the focus back as it closes, so what takes the focus has to open after that. */
const onceClosed = (open: () => void) => () => void setTimeout(open);

/** An item of a column's menu. What it does ends up as text in the grid's rules. */
export function FormatMenu({ column, onFormatted, onClose }: Props) {
  const { api, grid, inForce, askForColour, setPanelOpen } = useFormatting();
  const formats = COMMON_FORMATS[column.type];
  if (!useMay(Rights.BUILD)) return null;

  async function submit(command: GridCommand) {
    const outcome = await api.submit(command);
    if (outcome.type === "reject") {
      showToast(outcome.message, "error");
    } else if (
      command.op === "addRule" &&
      (await until(grid.state, ({ settled }) => settled, SETTLE_MILLIS))
    ) {
      requestAnimationFrame(onFormatted);
    }
  }

  return (
    <SubmenuTrigger>
      <MenuItem className="menu-item" textValue="Format">
        <IconBrush aria-hidden size={16} />
        <span className="spacer">Format</span>
        <IconChevronRight aria-hidden size={14} />
      </MenuItem>
      <Popover offset={2} crossOffset={-6}>
        <Menu className="menu" onAction={onClose}>
          {formats.map(({ label, sample, formatter }) => (
            <MenuItem
              key={label}
              className="menu-item"
              textValue={label}
              onAction={() => submit({ op: "addRule", column: column.id, rule: { formatter } })}
            >
              <span className="spacer">{label}</span>
              <span className="hint">{sample}</span>
            </MenuItem>
          ))}
          {formats.length > 0 && <Separator className="menu-separator" />}
          <MenuAction icon={IconPalette} onAction={onceClosed(() => askForColour(column))}>
            Colour if…
          </MenuAction>
          <MenuAction
            icon={IconEraser}
            isDisabled={!inForce?.source}
            onAction={() => submit({ op: "clearRules", column: column.id })}
          >
            Clear formatting
          </MenuAction>
          <MenuAction icon={IconCode} onAction={onceClosed(() => setPanelOpen(true))}>
            Edit the rules…
          </MenuAction>
        </Menu>
      </Popover>
    </SubmenuTrigger>
  );
}
