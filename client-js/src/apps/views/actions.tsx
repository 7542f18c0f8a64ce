import { useElement } from "../element";
import { NamedIcon } from "../icons/NamedIcon";
import { hasSlot, Slot } from "../Node";
import type { ViewProps } from "../view";
import { ModalDialog } from "./ModalDialog";

function Button({ node }: ViewProps<"Button">) {
  const { label, icon, type, contextualLabel, tooltip } = node.props;
  const content = hasSlot(node) ? <Slot node={node} /> : label;
  const nameOfIcon = contextualLabel ?? (typeof tooltip === "string" ? tooltip : icon);
  return (
    <button
      type={type === "submit" || type === "reset" ? type : "button"}
      disabled={node.props.enabled === false}
      // biome-ignore lint/a11y/noAutofocus: only where the app's author asks for it
      autoFocus={node.props.autoFocus}
      aria-label={content ? undefined : nameOfIcon}
      data-variant={node.props.variant ?? "solid"}
      data-color={node.props.themeColor}
      data-size={node.props.size}
      data-icon={content ? node.props.iconPosition : "only"}
      data-content={node.props.contentPosition}
      data-orientation={node.props.orientation}
      {...useElement(node, "app-button")}
    >
      {icon && <NamedIcon name={icon} />}
      {content}
    </button>
  );
}

export const actionViews = { Button, ModalDialog };
