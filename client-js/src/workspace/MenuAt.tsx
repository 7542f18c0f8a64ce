import { type ReactNode, useMemo } from "react";
import { Menu, Popover } from "react-aria-components";

interface Props {
  readonly label: string;
  readonly anchor: Element;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** One open menu below an element, for lists whose many entries share it. */
export function MenuAt({ label, anchor, onClose, children }: Props) {
  const trigger = useMemo(() => ({ current: anchor }), [anchor]);
  return (
    <Popover
      isOpen
      aria-label={label}
      triggerRef={trigger}
      placement="bottom start"
      offset={2}
      onOpenChange={onClose}
    >
      <Menu aria-label={label} className="menu" autoFocus="first" onClose={onClose}>
        {children}
      </Menu>
    </Popover>
  );
}

/** Browsers on a Mac send no `contextmenu` for these. */
export function asksForMenu({ key, shiftKey }: { key: string; shiftKey: boolean }): boolean {
  return key === "ContextMenu" || (key === "F10" && shiftKey);
}
