import { IconChevronRight } from "@tabler/icons-react";
import { useId, useLayoutEffect, useRef, useState } from "react";
import {
  Menu,
  MenuItem,
  MenuTrigger,
  Popover,
  Separator,
  SubmenuTrigger,
} from "react-aria-components";
import { goTo } from "../../address";
import { useElement } from "../../element";
import { useLink, useNode, useTold } from "../../hooks";
import { NamedIcon } from "../../icons/NamedIcon";
import { hasSlot, Slot } from "../../Node";
import type { AnyNode, NodeOf, ViewProps } from "../../view";

const PLACEMENTS = new Map([
  ["center", "bottom"],
  ["end", "bottom end"],
] as const);

function DropdownMenu({ node }: ViewProps<"DropdownMenu">) {
  const {
    label,
    alignment,
    enabled = true,
    triggerButtonIcon = "triggerButton:DropdownMenu",
  } = node.props;
  const link = useLink();
  const [isOpen, setOpen] = useState(false);
  const holder = useRef<HTMLSpanElement>(null);
  const fallbackId = useId();
  const [triggerId, setTriggerId] = useState(fallbackId);
  const { "aria-label": name, ...element } = useElement(node, "app-menu-trigger");

  function change(opens: boolean) {
    if (opens && !enabled) return;
    if (opens && node.events.includes("willOpen")) link.act(node.id, "willOpen");
    setOpen(opens);
  }
  useTold(node.id, "open", () => change(true));
  useTold(node.id, "close", () => change(false));

  // The trigger may be any tags: a button among them is the control, or else they become one.
  useLayoutEffect(() => {
    const control =
      holder.current?.querySelector<HTMLElement>("button, a, [tabindex]") ?? holder.current;
    if (!control) return;
    if (control === holder.current) Object.assign(control, { role: "button", tabIndex: 0 });
    control.id ||= fallbackId;
    control.ariaHasPopup = "menu";
    control.ariaExpanded = String(isOpen);
    if (name) control.ariaLabel = name;
    else if (!control.textContent && !control.querySelector("[aria-label]"))
      control.ariaLabel ??= "Menu";
    setTriggerId(control.id);
  });

  return (
    <>
      <span
        ref={holder}
        {...element}
        // The card or row around must not take this for a click on itself.
        onClickCapture={(event) => {
          event.stopPropagation();
          change(!isOpen);
          element.onClick?.(event);
        }}
        onKeyDownCapture={(event) => {
          if (!["ArrowDown", "Enter", " "].includes(event.key)) return;
          event.preventDefault();
          change(true);
        }}
      >
        {hasSlot(node, "triggerTemplate") ? (
          <Slot node={node} name="triggerTemplate" />
        ) : (
          <button
            type="button"
            className="app-button"
            disabled={!enabled}
            data-variant={node.props.triggerButtonVariant ?? "ghost"}
            data-color={node.props.triggerButtonThemeColor}
            data-icon={label ? (node.props.triggerButtonIconPosition ?? "end") : "only"}
          >
            <NamedIcon name={triggerButtonIcon} />
            {label}
          </button>
        )}
      </span>
      <MenuTrigger isOpen={isOpen} onOpenChange={change}>
        <Popover
          triggerRef={holder}
          aria-labelledby={triggerId}
          className="menu"
          placement={PLACEMENTS.get(alignment as "end") ?? "bottom start"}
          offset={4}
        >
          <Entries node={node} labelledBy={triggerId} />
          <Slot node={node} />
        </Popover>
      </MenuTrigger>
    </>
  );
}

/** A menu may hold only entries, so these are drawn from the server's list and not as children. */
function Entries({ node, labelledBy }: { readonly node: AnyNode; readonly labelledBy?: string }) {
  return (
    <Menu className="app-menu" aria-labelledby={labelledBy}>
      {((node.props.entries ?? []) as readonly string[]).map((id) => (
        <Entry key={id} id={id} />
      ))}
    </Menu>
  );
}

function Entry({ id }: { readonly id: string }) {
  const node = useNode(id);
  if (!node || node.type === "Error" || node.props.displayWhen === false) return null;
  if (node.type === "MenuSeparator") return <Separator className="menu-separator" />;
  if (node.type === "MenuItem") return <Item node={node} />;
  return (
    <SubmenuTrigger>
      <Item node={node} />
      <Popover className="menu" offset={4} crossOffset={-6}>
        <Entries node={node} />
      </Popover>
    </SubmenuTrigger>
  );
}

function Item({ node }: { readonly node: NodeOf<"MenuItem"> }) {
  const { label, icon, iconPosition, to, active, enabled, testId } = node.props;
  const link = useLink();
  const { className, style, "aria-label": name } = useElement(node, "menu-item");
  const leadsOn = node.type === "SubMenuItem";
  const slot = leadsOn ? "triggerTemplate" : "children";
  const [firstChild = ""] = node.slots[slot] ?? [];
  const firstText = useNode(firstChild)?.props.value;

  function choose() {
    if (node.events.includes("click")) link.act(node.id, "click");
    else if (to) goTo(to);
  }

  return (
    <MenuItem
      id={node.id}
      className={className}
      style={style}
      aria-label={name}
      textValue={label ?? String(firstText ?? "").trim()}
      isDisabled={enabled === false}
      data-testid={testId}
      data-active={active || undefined}
      onAction={leadsOn ? undefined : choose}
    >
      {icon && iconPosition !== "end" && <NamedIcon name={icon} />}
      <span className="spacer">
        {hasSlot(node, slot) ? <Slot node={node} name={slot} /> : label}
      </span>
      {icon && iconPosition === "end" && <NamedIcon name={icon} />}
      {leadsOn && <IconChevronRight aria-hidden size={15} />}
    </MenuItem>
  );
}

function DrawnByItsMenu() {
  return null;
}

export const menuViews = {
  DropdownMenu,
  MenuItem: DrawnByItsMenu,
  SubMenuItem: DrawnByItsMenu,
  MenuSeparator: DrawnByItsMenu,
};
