/** What sort of control an element is. */
import { tidy } from "./locate";

const CONTROLS = [
  "a[href],button,input,textarea,select,summary,.grid-cell",
  ..."button link checkbox switch radio option menuitem menuitemcheckbox menuitemradio tab treeitem gridcell cell columnheader rowheader slider spinbutton combobox"
    .split(" ")
    .map((role) => `[role="${role}"]`),
].join(",");

export type TextField = HTMLInputElement | HTMLTextAreaElement;

export function isTextField(element: unknown): element is TextField {
  if (element instanceof HTMLTextAreaElement) return true;
  return (
    element instanceof HTMLInputElement &&
    !/^(checkbox|radio|file|button|submit|reset)$/.test(element.type)
  );
}

export function isSensitive(element: Element): boolean {
  // A field's list or calendar is drawn outside it.
  const opener =
    element.closest("[data-trigger]") &&
    document.querySelector('[data-sensitive] [aria-expanded="true"]');
  return Boolean(opener ?? element.closest('[type="password"],[data-sensitive]'));
}

/** What a click is meant for: a control, or else a piece of text. */
export function aimOf(hit: Element): Element | undefined {
  if (hit.matches(".grid-column-edge")) return undefined;
  const labelled = hit.closest("label")?.control;
  const isBox = labelled instanceof HTMLInputElement && /^(checkbox|radio)$/.test(labelled.type);
  const control = isBox && labelled.getClientRects().length > 0 ? labelled : hit.closest(CONTROLS);
  const hasOwnText = [...hit.childNodes].some((child) => child instanceof Text && tidy(child.data));
  if (control && (control.matches(".grid-cell") || !control.closest('[aria-hidden="true"]')))
    return control;
  return hasOwnText && tidy(hit.textContent).length < 200 ? hit : undefined;
}

/** A grid's text field takes its keys as commands until a cell is being edited. */
export function isIdleCellEditor(element: Element): boolean {
  return element.matches(".grid-editor:not([data-editing]) > textarea");
}
