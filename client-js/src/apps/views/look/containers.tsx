import type { CSSProperties } from "react";
import { type ElementProps, useElement, usePressable } from "../../element";
import { classForChildren } from "../../style/rules";
import { lengthOf } from "../../style/tokens";
import type { AnyNode, ViewProps } from "../../view";
import { Anchor } from "./Anchor";
import { Docked } from "./Docked";
import { Portrait } from "./Portrait";
import { useScrolling } from "./use-scrolling";

type Direction = "row" | "column";

const STACK_CLASSES: Record<string, string> = {
  CVStack: "app-centred",
  CHStack: "app-centred",
  FlowLayout: "app-flow",
};

/** As `useElement`, for an element that lines its children up. */
export function useStack(node: AnyNode, className: string, direction: Direction): ElementProps {
  const { horizontalAlignment, verticalAlignment, wrapContent, reverse, itemWidth } = node.props;
  const isRow = direction === "row";
  const wraps = isRow && (wrapContent ?? node.type === "FlowLayout");
  const classes = [`app-${direction}`, className, wraps && "app-wrapping", itemWidth && "app-even"];
  const element = usePressable(node, classes.filter(Boolean).join(" "));
  const gap = element.style?.columnGap ?? element.style?.gap;
  const style = {
    justifyContent: isRow ? horizontalAlignment : verticalAlignment,
    alignItems: isRow ? verticalAlignment : horizontalAlignment,
    flexDirection: reverse ? `${direction}-reverse` : undefined,
    "--item-width": itemWidth ? lengthOf(String(itemWidth)).replace(/^\d*\*$/, "100%") : undefined,
    ...element.style,
  } as CSSProperties;
  // It is set on the children, since one that is a row itself has a gap of its own.
  const outerGap = wraps
    ? classForChildren({ "--outer-gap": String(gap ?? "var(--app-gap)") })
    : "";
  return { ...element, className: `${element.className} ${outerGap}`.trim(), style };
}

function directionOf(node: AnyNode): Direction {
  return node.props.orientation === "horizontal" ? "row" : "column";
}

function Stack({ node }: { readonly node: AnyNode }) {
  const isRow = node.type.endsWith("HStack") || node.type === "FlowLayout";
  const direction = isRow ? "row" : directionOf(node);
  const element = useStack(node, STACK_CLASSES[node.type] ?? "app-stack", direction);
  return (
    <div {...element} ref={useScrolling(node.id)}>
      <Docked node={node} />
    </div>
  );
}

function Card({ node }: ViewProps<"Card">) {
  const { title, subtitle, linkTo, avatarUrl, avatarSize, showAvatar = !!avatarUrl } = node.props;
  return (
    <div
      {...useStack(node, "app-card", directionOf(node))}
      title={undefined}
      ref={useScrolling(node.id)}
    >
      {(title || subtitle || showAvatar) && (
        <div className="app-card-head">
          {showAvatar && <Portrait aria-hidden name={title} url={avatarUrl} size={avatarSize} />}
          <div>
            {title && (
              <h2>
                {linkTo ? (
                  <Anchor to={linkTo} className="app-link">
                    {title}
                  </Anchor>
                ) : (
                  title
                )}
              </h2>
            )}
            {subtitle && <p className="muted">{subtitle}</p>}
          </div>
        </div>
      )}
      <Docked node={node} />
    </div>
  );
}

function SpaceFiller({ node }: ViewProps<"SpaceFiller">) {
  return <div {...useElement(node, "app-filler")} />;
}

function ContentSeparator({ node }: ViewProps<"ContentSeparator">) {
  const { orientation, thickness = "1px", length } = node.props;
  const element = useElement(node, "app-separator");
  const [across, along] = [lengthOf(thickness), length && lengthOf(length)];
  const isUpright = orientation === "vertical";
  const size = isUpright ? { width: across, height: along } : { width: along, height: across };
  return (
    <hr
      aria-orientation={isUpright ? "vertical" : undefined}
      {...element}
      style={{ ...size, ...element.style }}
    />
  );
}

export const containerViews = {
  Stack,
  VStack: Stack,
  HStack: Stack,
  CVStack: Stack,
  CHStack: Stack,
  FlowLayout: Stack,
  Card,
  SpaceFiller,
  ContentSeparator,
};
