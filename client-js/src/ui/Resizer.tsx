import { type KeyboardEvent, type PointerEvent, useState } from "react";
import { followDrag } from "./drag";
import { recall, remember } from "./storage";
import "./side-panel.css";

const KEY_STEP_PIXELS = 16;

export interface WidthRange {
  readonly initial: number;
  readonly min: number;
  readonly max: number;
}

/** A panel's width within `range`, which this browser remembers under `key`. */
export function usePanelWidth(key: string, { initial, min, max }: WidthRange) {
  const clamp = (pixels: number) => Math.round(Math.max(min, Math.min(pixels, max)));
  const [width, setWidth] = useState(() => clamp(Number(recall(key)) || initial));

  function resize(pixels: number) {
    setWidth(clamp(pixels));
    remember(key, String(clamp(pixels)));
  }

  return [width, resize] as const;
}

interface Props {
  readonly label: string;
  /** The edge of its positioned parent that it lies on. */
  readonly edge: "left" | "right";
  readonly width: number;
  readonly range: WidthRange;
  readonly onResize: (width: number) => void;
}

/** A panel's draggable edge. It also takes the arrows, Home and End; a double-click resets it. */
export function Resizer({ label, edge, width, range, onResize }: Props) {
  const [dragging, setDragging] = useState(false);
  const sign = edge === "right" ? 1 : -1;

  function onPointerDown(event: PointerEvent) {
    if (event.button !== 0) return;
    event.preventDefault();
    setDragging(true);
    followDrag(event, {
      onMove: (distance) => onResize(width + sign * distance),
      onEnd(completed) {
        setDragging(false);
        if (!completed) onResize(width);
      },
    });
  }

  function onKeyDown(event: KeyboardEvent) {
    const widths: Record<string, number> = {
      ArrowLeft: width - sign * KEY_STEP_PIXELS,
      ArrowRight: width + sign * KEY_STEP_PIXELS,
      Home: range.min,
      End: range.max,
    };
    const next = widths[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onResize(next);
  }

  return (
    <hr
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemin={range.min}
      aria-valuemax={range.max}
      className="resizer"
      data-edge={edge}
      data-dragging={dragging || undefined}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onDoubleClick={() => onResize(range.initial)}
    />
  );
}
