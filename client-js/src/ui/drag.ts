import type { PointerEvent as ReactPointerEvent } from "react";

export interface DragListener {
  /** `distance` is in pixels to the right of where the drag began. */
  onMove(distance: number, event: PointerEvent): void;
  /** Not completed after Escape, or when the browser takes the pointer to scroll. */
  onEnd?(completed: boolean): void;
}

/** Follows a pointer from its press to its release, even if the pressed element goes away. */
export function followDrag(press: ReactPointerEvent, listener: DragListener): void {
  const { pointerId, clientX: startX } = press;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };

  function end(completed: boolean) {
    listening.abort();
    listener.onEnd?.(completed);
  }

  function onPointer(event: PointerEvent) {
    if (event.pointerId !== pointerId) return;
    if (event.type === "pointermove") {
      listener.onMove(event.clientX - startX, event);
    } else {
      end(event.type === "pointerup");
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end(false);
  }

  addEventListener("pointermove", onPointer, options);
  addEventListener("pointerup", onPointer, options);
  addEventListener("pointercancel", onPointer, options);
  addEventListener("keydown", onKeyDown, options);
}
