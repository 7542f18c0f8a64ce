import { useRef } from "react";
import { Popover, type PopoverProps } from "react-aria-components";
import type { Point } from "./page-context";

interface Props extends PopoverProps {
  readonly at: Point;
  readonly onClose: () => void;
}

/** An open popover at a point in the window, since what it belongs to may scroll away. */
export function PopoverAt({ at, onClose, ...props }: Props) {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={anchor} style={{ position: "fixed", left: at.x, top: at.y }} />
      <Popover
        isOpen
        triggerRef={anchor}
        placement="bottom start"
        offset={2}
        onOpenChange={onClose}
        {...props}
      />
    </>
  );
}
