import { IconChevronDown } from "@tabler/icons-react";
import { useContext, useEffect, useRef, useState } from "react";
import { Popover } from "react-aria-components";
import { useStore } from "../../../ui/use-store";
import { address, goTo, isShown } from "../../address";
import { useElement } from "../../element";
import { NamedIcon } from "../../icons/NamedIcon";
import { Slot } from "../../Node";
import type { ViewProps } from "../../view";
import { InBarContext } from "./links";

/** In a bar its links drop down. In a column they unfold, by themselves if one is being shown. */
export function NavGroup({ node }: ViewProps<"NavGroup">) {
  const { label, icon, to, initiallyExpanded = false, enabled = true } = node.props;
  const isInBar = useContext(InBarContext);
  const here = useStore(address);
  const targets = (node.props.targets ?? []) as readonly string[];
  const holdsCurrent = targets.some((target) => isShown(target, here, true));
  const [isOpen, setOpen] = useState(!isInBar && (initiallyExpanded || holdsCurrent));
  const trigger = useRef<HTMLButtonElement>(null);
  const element = useElement(node, "app-nav-link");
  useEffect(() => {
    if (holdsCurrent && !isInBar) setOpen(true);
  }, [holdsCurrent, isInBar]);

  const links = (
    <InBarContext value={false}>
      <Slot node={node} />
    </InBarContext>
  );
  return (
    <>
      <button
        ref={trigger}
        type="button"
        disabled={!enabled}
        aria-expanded={isOpen}
        aria-current={(holdsCurrent && (isInBar || !isOpen)) || undefined}
        {...element}
        onClick={(event) => {
          element.onClick?.(event);
          if (to && !isOpen) goTo(to);
          setOpen(!isOpen);
        }}
      >
        {icon && <NamedIcon name={icon} />}
        {label}
        <IconChevronDown aria-hidden size={15} className="app-chevron" />
      </button>
      {isInBar ? (
        <Popover
          aria-label={label}
          className="menu app-nav"
          triggerRef={trigger}
          placement="bottom start"
          isOpen={isOpen}
          onOpenChange={setOpen}
          onClick={({ target }) =>
            setOpen(!(target as Element).closest(".app-nav-link:not([aria-expanded])"))
          }
        >
          {links}
        </Popover>
      ) : (
        isOpen && <div className="app-nav app-nav-group">{links}</div>
      )}
    </>
  );
}
