import { Suspense, useEffect, useId, useMemo, useState } from "react";
import { OverlayArrow, Tooltip, type TooltipProps, TooltipTrigger } from "react-aria-components";
import type { AnyNode } from "../view";
import { MarkdownText } from "../views/look/Markdown";
import { optionsOf } from "./options";

/** Long enough for the pointer to cross over to the tooltip. */
const LINGER_MILLIS = 120;

let lastClosedAt = -Infinity;

function placementOf(side: string, align: string): TooltipProps["placement"] {
  const isBeside = side === "left" || side === "right";
  const edges: Record<string, string> = isBeside
    ? { start: " top", end: " bottom" }
    : { start: " start", end: " end" };
  return ((isBeside || side === "bottom" ? side : "top") +
    (edges[align] ?? "")) as TooltipProps["placement"];
}

/** The tooltip of any element, whether or not it can take the focus. */
export function Hint({ node, target }: { readonly node: AnyNode; readonly target: HTMLElement }) {
  const { tooltip, tooltipMarkdown } = node.props;
  const options = optionsOf(node.props.tooltipOptions);
  const delayMillis = Number(options.delayDuration ?? 700);
  const warmMillis = Number(options.skipDelayDuration ?? 300);
  const [isOpen, setOpen] = useState(options.defaultOpen === true);
  const [isUnderPointer, setUnderPointer] = useState(false);
  const triggerRef = useMemo(() => ({ current: target }), [target]);
  const id = useId();

  useEffect(() => {
    const listening = new AbortController();
    let timer: number | undefined;
    function change(opens: boolean, afterMillis = 0) {
      clearTimeout(timer);
      timer = window.setTimeout(() => setOpen(opens), afterMillis);
    }
    const listen = (name: string, listener: (event: Event) => void) =>
      target.addEventListener(name, listener, { signal: listening.signal });
    listen("pointerenter", () =>
      change(true, performance.now() - lastClosedAt < warmMillis ? 0 : delayMillis),
    );
    listen("pointerleave", () => change(false, LINGER_MILLIS));
    listen("pointerdown", () => change(false));
    listen(
      "focusin",
      (event) => (event.target as Element).matches(":focus-visible") && change(true),
    );
    listen("focusout", () => change(false));
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [target, delayMillis, warmMillis]);

  const isShown = isOpen || isUnderPointer;
  useEffect(() => {
    if (!isShown) return;
    const before = target.getAttribute("aria-describedby");
    target.setAttribute("aria-describedby", before ? `${before} ${id}` : id);
    function closeOnEscape({ key }: KeyboardEvent) {
      if (key !== "Escape") return;
      setOpen(false);
      setUnderPointer(false);
    }
    addEventListener("keydown", closeOnEscape, true);
    return () => {
      lastClosedAt = performance.now();
      removeEventListener("keydown", closeOnEscape, true);
      if (before) target.setAttribute("aria-describedby", before);
      else target.removeAttribute("aria-describedby");
    };
  }, [isShown, target, id]);

  if (!isShown) return null;
  return (
    <TooltipTrigger isOpen>
      <Tooltip
        className="tooltip app-tooltip"
        triggerRef={triggerRef}
        placement={placementOf(String(options.side), String(options.align))}
        offset={Number(options.sideOffset ?? 4) + (options.showArrow ? 4 : 0)}
        crossOffset={Number(options.alignOffset ?? 0)}
        shouldFlip={options.avoidCollisions !== false}
        onPointerEnter={() => setUnderPointer(true)}
        onPointerLeave={() => setUnderPointer(false)}
      >
        {options.showArrow === true && <OverlayArrow className="app-tooltip-arrow" />}
        <div id={id}>
          {tooltipMarkdown ? (
            <Suspense fallback={tooltipMarkdown}>
              <MarkdownText text={tooltipMarkdown} />
            </Suspense>
          ) : (
            tooltip
          )}
        </div>
      </Tooltip>
    </TooltipTrigger>
  );
}
