import { useEffect } from "react";

/**
 * Keeps an open popover at its control, which moves when a message or a colleague's change adds
 * something above it. React Aria places a popover again only when the window is resized.
 */
export function useFollowingPopover(controlId: string, isOpen: boolean): void {
  useEffect(() => {
    const control = document.getElementById(controlId);
    if (!isOpen || !control) return undefined;
    let last = control.getBoundingClientRect();
    let frame = requestAnimationFrame(function check() {
      const now = control.getBoundingClientRect();
      if (now.x !== last.x || now.y !== last.y) dispatchEvent(new Event("resize"));
      last = now;
      frame = requestAnimationFrame(check);
    });
    return () => cancelAnimationFrame(frame);
  }, [controlId, isOpen]);
}
