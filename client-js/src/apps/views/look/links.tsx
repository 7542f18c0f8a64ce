import { createContext } from "react";
import { useStore } from "../../../ui/use-store";
import { address, isShown } from "../../address";
import { offerBookmark } from "../../bookmarks";
import { useElement } from "../../element";
import { NamedIcon } from "../../icons/NamedIcon";
import { hasSlot, Slot } from "../../Node";
import type { NodeOf, ViewProps } from "../../view";
import { Anchor } from "./Anchor";

/** Whether the links here stand side by side. */
export const InBarContext = createContext(false);

interface Props {
  readonly node: NodeOf<"Link"> | NodeOf<"NavLink">;
  readonly className: string;
  readonly isCurrent?: boolean;
}

function AnyLink({ node, className, isCurrent }: Props) {
  const { to, label, icon, target, enabled = true } = node.props;
  const element = useElement(node, className);
  const isBare = !label && !hasSlot(node);
  const props = {
    "aria-current": isCurrent ? ("page" as const) : undefined,
    "aria-label": isBare ? icon : undefined,
    ...element,
    children: (
      <>
        {icon && <NamedIcon name={icon} />}
        {hasSlot(node) ? <Slot node={node} /> : label}
      </>
    ),
  };
  if (to === undefined || !enabled) return <button type="button" disabled={!enabled} {...props} />;
  return <Anchor to={to} target={target} {...props} />;
}

function Link({ node }: ViewProps<"Link">) {
  const className = node.props.noIndicator ? "app-link app-plain" : "app-link";
  return <AnyLink node={node} className={className} isCurrent={node.props.active} />;
}

function NavLink({ node }: ViewProps<"NavLink">) {
  const { to, active, exact = true, displayActive = true, vertical } = node.props;
  const here = useStore(address);
  const isCurrent = displayActive && (active || (to !== undefined && isShown(to, here, exact)));
  const className = vertical ? "app-nav-link app-upright" : "app-nav-link";
  return <AnyLink node={node} className={className} isCurrent={isCurrent} />;
}

function Bookmark({ node }: ViewProps<"Bookmark">) {
  const { name, title = "", level, omitFromToc } = node.props;
  return (
    <div
      {...useElement(node, "app-column app-bookmark")}
      ref={(place) => void (place && offerBookmark(place))}
      id={name}
      title={undefined}
      data-bookmark={title}
      data-level={level}
      data-unlisted={omitFromToc || undefined}
    >
      <Slot node={node} />
    </div>
  );
}

export const linkViews = { Link, NavLink, Bookmark };
