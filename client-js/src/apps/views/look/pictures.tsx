import type { CSSProperties } from "react";
import type { JsonObject } from "../../../protocol";
import { useElement, usePressable } from "../../element";
import { usePicture } from "../../forms/uploaded";
import { NamedIcon } from "../../icons/NamedIcon";
import { Slot } from "../../Node";
import { lengthOf, withTokens } from "../../style/tokens";
import type { ViewProps } from "../../view";
import { Portrait } from "./Portrait";

const ICON_SIZES: Record<string, string> = { xs: "0.75em", sm: "1em", md: "1.5rem", lg: "2em" };

/** Decoration, unless it has a name or can be pressed. */
function Icon({ node }: ViewProps<"Icon">) {
  const { name = "", fallback, size, tooltip } = node.props;
  const element = usePressable(node, "app-icon", "button");
  const label = element["aria-label"] ?? tooltip ?? (element.onClick && name);
  const side = size ? (ICON_SIZES[size] ?? lengthOf(size)) : element.style?.width;
  const height = side === "fit-content" ? undefined : side;
  return (
    <span
      {...(label && { role: "img", "aria-label": label })}
      {...element}
      style={{ width: side, height, ...element.style }}
    >
      <NamedIcon name={name} fallback={fallback} />
    </span>
  );
}

function Image({ node }: ViewProps<"Image">) {
  const { src, alt = "", fit, aspectRatio, lazyLoad, inline } = node.props;
  const element = usePressable(node, "app-image", "button");
  const picture = usePicture(src);
  return (
    <img
      src={picture}
      alt={alt}
      loading={lazyLoad ? "lazy" : undefined}
      {...element}
      style={{
        objectFit: fit === "cover" ? fit : "contain",
        aspectRatio,
        display: inline ? "inline" : undefined,
        ...element.style,
      }}
    />
  );
}

function Avatar({ node }: ViewProps<"Avatar">) {
  const { name, url, size } = node.props;
  return (
    <Portrait name={name} url={url} size={size} {...usePressable(node, "app-avatar", "button")} />
  );
}

function Badge({ node }: ViewProps<"Badge">) {
  const { value, variant, colorMap } = node.props;
  const element = usePressable(node, "app-badge", "button");
  const mapped = Object.entries(Object(colorMap)).find(([key]) => key === value)?.[1];
  const { background, label } = (
    typeof mapped === "string" ? { background: mapped } : Object(mapped)
  ) as JsonObject;
  const fill = background ? withTokens(String(background)) : element.style?.backgroundColor;
  // Black or white, whichever can be read on the fill.
  const ink = label
    ? withTokens(String(label))
    : fill && `lch(from ${fill} calc((49.5 - l) * 1000) 0 0 / 1)`;
  return (
    <span
      data-variant={variant}
      {...element}
      style={{ backgroundColor: fill, color: ink, ...element.style }}
    >
      {value ?? <Slot node={node} />}
    </span>
  );
}

function Spinner({ node }: ViewProps<"Spinner">) {
  const { delay = 400, fullScreen } = node.props;
  const element = useElement(node, "app-spinner");
  return (
    <span
      role="status"
      aria-label="Loading"
      data-full={fullScreen || undefined}
      {...element}
      style={{ animationDelay: `${delay}ms`, ...element.style }}
    />
  );
}

function ProgressBar({ node }: ViewProps<"ProgressBar">) {
  const percent = 100 * Math.max(0, Math.min(node.props.value ?? 0, 1));
  const element = useElement(node, "app-progress");
  return (
    <div
      role="progressbar"
      aria-label={node.props.captionText || "Progress"}
      aria-valuenow={Math.round(percent)}
      {...element}
      style={{ "--done": `${percent}%`, ...element.style } as CSSProperties}
    />
  );
}

function NoResult({ node }: ViewProps<"NoResult">) {
  const { label, icon = "noresult", hideIcon } = node.props;
  return (
    <div {...useElement(node, "app-no-result")}>
      {!hideIcon && <NamedIcon name={icon} />}
      {label ?? (node.slots.children ? <Slot node={node} /> : "Nothing was found")}
    </div>
  );
}

export const pictureViews = { Icon, Image, Avatar, Badge, Spinner, ProgressBar, NoResult };
