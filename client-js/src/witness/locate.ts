/** Says how a test would find an element: by role and name, and by what is around it if need be. */
import { computeAccessibleName, getRole } from "dom-accessibility-api";
import type { Locator } from "../protocol";

const WITH_ROLE =
  "[role],a,button,input,textarea,select,summary,h1,h2,h3,h4,h5,h6,td,th,tr,li,form,fieldset,article,section,nav,dialog";
const SCOPES =
  /^(dialog|alertdialog|row|listitem|radiogroup|group|form|article|region|navigation|tabpanel|menu|listbox|grid)$/;
const NAMING_ATTRIBUTES = ["aria-label", "alt", "title", "placeholder", "value"];
const MAX_TEXT = 80;
const MAX_TRIED_TEXTS = 4;

export function tidy(text: string | null | undefined): string {
  return (text ?? "").replace(/\s+/g, " ").trim();
}

export function roleOf(element: Element): string | undefined {
  if (element instanceof HTMLInputElement && element.type === "file") return "file";
  return getRole(element) ?? (element instanceof HTMLInputElement ? "textbox" : undefined);
}

/** Whether a search by role can find it. */
export function isExposed(element: Element): boolean {
  return (
    element.checkVisibility({ visibilityProperty: true }) &&
    !element.closest('[aria-hidden="true"]')
  );
}

/** All that its name may be made of, since computing one for each of a thousand buttons is slow. */
function wordingOf(element: Element): string {
  const labels =
    element instanceof HTMLElement && "labels" in element && element.labels instanceof NodeList
      ? [...element.labels]
      : [];
  const ids = element.getAttribute("aria-labelledby")?.split(" ") ?? [];
  const texts = [...ids.map((id) => document.getElementById(id)), ...labels].map(
    (label) => label?.textContent,
  );
  const described = [element, ...element.querySelectorAll("[aria-label],[alt],[title]")];
  const attributes = described.flatMap((each) =>
    NAMING_ATTRIBUTES.map((attribute) => each.getAttribute(attribute)),
  );
  return [...texts, element.textContent, ...attributes].join(" ");
}

function nameOf(element: Element): string {
  const name = computeAccessibleName(element) || element.getAttribute("placeholder");
  return tidy(name);
}

function withRole(role: string): Element[] {
  return [...document.querySelectorAll(WITH_ROLE)].filter((other) => roleOf(other) === role);
}

/** With an empty name, that is every element of the role. */
function namesakesOf(element: Element, role: string, name: string): Element[] {
  const own = wordingOf(element);
  const words = name.split(" ").filter((word) => own.includes(word));
  const isSameName = (other: Element) => {
    if (!name) return true;
    const wording = wordingOf(other);
    return words.every((word) => wording.includes(word)) && nameOf(other) === name;
  };
  return withRole(role).filter(
    (other) => other === element || (isSameName(other) && (role === "file" || isExposed(other))),
  );
}

export function locate(element: Element): Locator {
  const cell = locateCell(element);
  if (cell) return cell;
  const role = roleOf(element);
  if (!role || /^(generic|none|presentation|paragraph)$/.test(role)) return locateText(element);
  const name = nameOf(element);
  return narrow({ role, name }, element, namesakesOf(element, role, name));
}

function locateText(element: Element): Locator {
  const name = tidy(element.textContent);
  const alike = [...textHolders()].filter((other) => tidy(other.textContent) === name);
  const innermost = alike.filter(
    (outer) => !alike.some((inner) => inner !== outer && outer.contains(inner)),
  );
  return narrow({ name }, element, innermost);
}

/** The elements that hold text themselves, in the order of the page. */
export function textHolders(root: Element = document.body, limit = 5000): Set<Element> {
  const holders = new Set<Element>();
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (holders.size < limit && texts.nextNode()) {
    const { parentElement, nodeValue } = texts.currentNode;
    if (parentElement && nodeValue?.trim()) holders.add(parentElement);
  }
  return holders;
}

function narrow(found: Locator, element: Element, alike: readonly Element[]): Locator {
  if (alike.length <= 1) return found;
  for (let scope = element.parentElement; scope; scope = scope.parentElement) {
    const around = scope;
    if (alike.some((other) => other !== element && around.contains(other))) break;
    const within = locateScope(around);
    if (within) return { ...found, within };
  }
  return { ...found, nth: Math.max(0, alike.indexOf(element)) };
}

function locateScope(scope: Element): Locator | undefined {
  const role = roleOf(scope);
  if (!role || !SCOPES.test(role)) return undefined;
  // A row's name is all of its cells, which change.
  const name = role === "row" ? "" : nameOf(scope);
  if (name && namesakesOf(scope, role, name).length === 1) return { role, name };
  if (/^(form|region)$/.test(role)) return undefined;
  const others = withRole(role)
    .filter((other) => other !== scope)
    .map((other) => tidy(other.textContent).toLowerCase());
  const containing = [...textHolders(scope, MAX_TRIED_TEXTS)]
    .map((holder) => tidy(holder.textContent).slice(0, MAX_TEXT))
    .find((text) => !others.some((other) => other.includes(text.toLowerCase())));
  return containing ? { role, name: "", containing } : undefined;
}

/** A virtual grid draws only some cells, so one is known by its row's number and its column. */
function locateCell(element: Element): Locator | undefined {
  if (!(element instanceof HTMLElement) || !element.matches(".grid-cell[data-column]"))
    return undefined;
  const row = element.closest<HTMLElement>("[data-row]")?.dataset.row;
  // The blank row after the last is no part of the grid's roles.
  const index = element.ariaColIndex ?? `${Number(element.dataset.column) + 2}`;
  const headers = [...document.querySelectorAll('.grid [role="columnheader"]')];
  const name = headers.find((header) => header.ariaColIndex === index)?.ariaLabel;
  const isClear =
    document.querySelectorAll(".grid").length === 1 &&
    headers.filter((header) => header.ariaLabel === name).length === 1;
  if (!row || !name || !isClear) return undefined;
  return { role: "gridcell", name, row: Number(row) + 1, scrolled: scrollOf(element) };
}

function scrollOf(cell: Element): Locator["scrolled"] {
  const grid = cell.closest(".grid");
  if (grid?.scrollTop) return grid.scrollLeft ? "both" : "down";
  return grid?.scrollLeft ? "across" : undefined;
}
