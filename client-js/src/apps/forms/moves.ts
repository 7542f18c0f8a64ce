const QUESTION = "This form has not been submitted. Leave it?";

/** How many forms want the question. It is asked once for all of them. */
let guards = 0;

/** Asks before a link, Back or Forward leads to another page of the app. Returns the way to stop. */
export function guardMoves(): () => void {
  guards++;
  // It captures, so that the app hears nothing of a click that is called off.
  addEventListener("click", askOnLink, true);
  return () => {
    if (--guards === 0) removeEventListener("click", askOnLink, true);
  };
}

/** Whether the page may be left. It asks the user if a form wants that. */
export function mayLeave(): boolean {
  return guards === 0 || confirm(QUESTION);
}

function askOnLink(event: MouseEvent): void {
  const anchor = event.target instanceof Element && event.target.closest("a[href]");
  const stays = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!(anchor instanceof HTMLAnchorElement) || stays || anchor.target === "_blank") return;
  const isOtherPage = anchor.origin === location.origin && anchor.pathname !== location.pathname;
  if (isOtherPage && !anchor.hasAttribute("download") && !mayLeave()) {
    event.preventDefault();
    event.stopPropagation();
  }
}
