import { type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { offerBookmark } from "../bookmarks";
import { placeInParent } from "../style/layout";
import { lengthOf } from "../style/tokens";
import type { AnyNode } from "../view";
import { Hint } from "./Hint";
import { useAnimation } from "./use-animation";

interface Props {
  readonly node: AnyNode;
  readonly children: ReactNode;
}

/** Wraps any component in the behaviours that its properties ask for. */
export function Behaviours({ node, children }: Props) {
  const hasCaption = node.props.captionText !== undefined;
  const content = hasCaption ? <Captioned node={node}>{children}</Captioned> : children;
  return node.props.decorated ? <Decorated node={node}>{content}</Decorated> : content;
}

/** The first element within a wrapper that has a box. */
function boxIn(wrapper: Element | null): HTMLElement | undefined {
  const first = wrapper?.firstElementChild;
  if (!(first instanceof HTMLElement)) return undefined;
  return first.matches(".app-contents") ? boxIn(first) : first;
}

/** The wrapper has no box, so the layout stays as it is and no view needs to know. */
function Decorated({ node, children }: Props) {
  const { displayWhen = true, tooltip, tooltipMarkdown, animation, animationOptions } = node.props;
  const wrapper = useRef<HTMLSpanElement>(null);
  const [target, setTarget] = useState<HTMLElement>();
  useLayoutEffect(() => {
    const find = () => setTarget(boxIn(wrapper.current));
    const observer = new MutationObserver(find);
    if (wrapper.current) observer.observe(wrapper.current, { childList: true });
    find();
    return () => observer.disconnect();
  }, []);
  useAnimation(displayWhen ? target : undefined, animation, animationOptions);
  useBookmark(target, node);
  return (
    <>
      <span ref={wrapper} className="app-contents" hidden={!displayWhen}>
        {children}
      </span>
      {target && displayWhen && (tooltip || tooltipMarkdown) && (
        <Hint node={node} target={target} />
      )}
    </>
  );
}

function useBookmark(target: HTMLElement | undefined, { props }: AnyNode) {
  const { bookmark, bookmarkTitle = "", bookmarkLevel, bookmarkOmitFromToc = false } = props;
  useLayoutEffect(() => {
    if (!target || !bookmark) return;
    target.id = bookmark;
    target.dataset.bookmark = bookmarkTitle;
    if (bookmarkLevel) target.dataset.level = String(bookmarkLevel);
    target.toggleAttribute("data-unlisted", bookmarkOmitFromToc);
    offerBookmark(target);
  }, [target, bookmark, bookmarkTitle, bookmarkLevel, bookmarkOmitFromToc]);
}

function Captioned({ node, children }: Props) {
  const { captionText, labelPosition, labelWidth, labelBreak = true, width = "" } = node.props;
  const id = useId();
  // A share of the parent is the pair's share.
  const { style, classes } = placeInParent(/[*%]$/.test(width) ? { width } : {});
  return (
    <fieldset
      aria-labelledby={id}
      className={["app-captioned", ...classes].join(" ")}
      style={style}
      data-position={labelPosition}
      data-shrunk={node.props.shrinkToLabel || undefined}
      data-dim={node.props.enabled === false || node.props.readOnly || undefined}
    >
      <span
        id={id}
        className="app-caption"
        style={{
          width: labelWidth && lengthOf(labelWidth),
          whiteSpace: labelBreak ? undefined : "nowrap",
        }}
      >
        {captionText}
        {node.props.required && <span aria-hidden> *</span>}
      </span>
      {children}
    </fieldset>
  );
}
