import { useEffect } from "react";

let lastOnPage: HTMLElement | undefined;

addEventListener("focusin", ({ target }) => {
  const onPage = target instanceof HTMLElement && !target.closest('[role="dialog"], [role="menu"]');
  if (onPage) lastOnPage = target;
});

/**
 * Hands the focus back to the page if it is nowhere once the caller has gone. React Aria returns
 * it to what opened a dialog, but a menu's entry is no longer there by then.
 */
export function useFocusReturn(): void {
  useEffect(
    () => () => {
      requestAnimationFrame(() => {
        if (document.activeElement === document.body) lastOnPage?.focus();
      });
    },
    [],
  );
}
