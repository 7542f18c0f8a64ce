import { type KeyboardEvent, type PointerEvent, useLayoutEffect, useRef, useState } from "react";
import { followDrag } from "../../../ui/drag";
import { useElement } from "../../element";
import { useLink } from "../../hooks";
import { hasSlot, NodeById, Slot } from "../../Node";
import { lengthOf } from "../../style/tokens";
import type { NodeOf } from "../../view";

const KEY_STEP_PIXELS = 16;

/** A negative size counts from the far end. */
function sizeOf(given: string): string {
  return given.startsWith("-") ? `calc(100% - ${lengthOf(given.slice(1))})` : lengthOf(given);
}

export function Splitter({
  node,
}: {
  readonly node: NodeOf<"Splitter" | "HSplitter" | "VSplitter">;
}) {
  const { initialPrimarySize = "50%", minPrimarySize = "0%", maxPrimarySize = "100%" } = node.props;
  const isRow = node.type === "HSplitter" || node.props.orientation === "horizontal";
  const link = useLink();
  const primary = useRef<HTMLDivElement>(null);
  const [moved, setMoved] = useState<number>();
  const [percent, setPercent] = useState(50);
  const children = node.slots.children ?? [];
  const [first, ...rest] = node.props.swapped ? [...children].reverse() : children;
  const extentOf = (box?: HTMLElement | null) =>
    (isRow ? box?.offsetWidth : box?.offsetHeight) ?? 0;
  const whole = () => extentOf(primary.current?.parentElement) || 1;

  // CSS keeps the size within its limits, so only the page knows what became of a move.
  useLayoutEffect(() => setPercent(Math.round((100 * extentOf(primary.current)) / whole())));
  const moveTo = (pixels: number) => setMoved((100 * pixels) / whole());
  function report() {
    if (node.events.includes("resize"))
      requestAnimationFrame(() => link.act(node.id, "resize", extentOf(primary.current)));
  }

  function onPointerDown(press: PointerEvent) {
    if (press.button !== 0) return;
    press.preventDefault();
    const start = extentOf(primary.current);
    followDrag(press, {
      onMove: (across, { clientY }) => moveTo(start + (isRow ? across : clientY - press.clientY)),
      onEnd: (completed) => (completed ? report() : moveTo(start)),
    });
  }

  function onKeyDown(event: KeyboardEvent) {
    const now = extentOf(primary.current);
    const sizes: Record<string, number> = {
      [isRow ? "ArrowLeft" : "ArrowUp"]: now - KEY_STEP_PIXELS,
      [isRow ? "ArrowRight" : "ArrowDown"]: now + KEY_STEP_PIXELS,
      Home: 0,
      End: whole(),
    };
    const next = sizes[event.key];
    if (next === undefined) return;
    event.preventDefault();
    moveTo(next);
    report();
  }

  const size = moved === undefined ? sizeOf(initialPrimarySize) : `${moved}%`;
  const basis = `clamp(${sizeOf(minPrimarySize)}, ${size}, ${sizeOf(maxPrimarySize)})`;
  return (
    <div data-row={isRow || undefined} {...useElement(node, "app-splitter")}>
      <div
        ref={primary}
        className="app-column app-pane"
        style={rest.length > 0 ? { flex: `0 1 ${basis}` } : undefined}
      >
        {first && <NodeById id={first} />}
      </div>
      {rest.length > 0 && (
        <>
          <div
            className="app-divider"
            data-bare={node.props.floating || hasSlot(node, "splitterTemplate") || undefined}
          >
            <Slot node={node} name="splitterTemplate" />
            <hr
              tabIndex={0}
              aria-label="Resize"
              aria-orientation={isRow ? "vertical" : "horizontal"}
              aria-valuenow={percent}
              onPointerDown={onPointerDown}
              onKeyDown={onKeyDown}
              onDoubleClick={() => setMoved(undefined)}
            />
          </div>
          <div className="app-column app-pane">
            {rest.map((id) => (
              <NodeById key={id} id={id} />
            ))}
          </div>
        </>
      )}
    </div>
  );
}
