import type { Catalogue, Folder } from "../../client";
import { byName } from "../../ui/format";

/** A folder or a grid. Without a parent it is at the top. */
export interface Item {
  readonly kind: "folder" | "grid";
  readonly id: string;
  readonly name: string;
  readonly parent: string | undefined;
}

/** An item's line in the tree. `level` and `position` count from 1. */
export interface Line extends Item {
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  /** Only a folder has this. */
  readonly expanded?: boolean;
}

/** The lines that are on show, from the top. Among siblings, folders come first. */
export function outline(catalogue: Catalogue, isExpanded: (folder: string) => boolean): Line[] {
  const childrenOf = new Map<string | undefined, Item[]>();
  for (const item of itemsOf(catalogue)) {
    const siblings = childrenOf.get(item.parent) ?? [];
    siblings.push(item);
    childrenOf.set(item.parent, siblings);
  }

  function linesIn(folder: string | undefined, level: number): Line[] {
    const children = childrenOf.get(folder) ?? [];
    return children.flatMap((item, index) => {
      const expanded = item.kind === "folder" ? isExpanded(item.id) : undefined;
      const line = { ...item, level, position: index + 1, siblings: children.length, expanded };
      return expanded ? [line, ...linesIn(item.id, level + 1)] : [line];
    });
  }

  return linesIn(undefined, 1);
}

export function itemsOf({ folders = [], grids = [] }: Catalogue): Item[] {
  return [
    ...folders
      .toSorted(byName)
      .map(({ id, name, parent }): Item => ({ kind: "folder", id, name, parent })),
    ...grids
      .toSorted(byName)
      .map(({ id, name, folder }): Item => ({ kind: "grid", id, name, parent: folder })),
  ];
}

/** The folder and all those above it, outermost first. */
export function pathTo(catalogue: Catalogue, id: string | undefined): Folder[] {
  const folder = id === undefined ? undefined : catalogue.folders?.find((one) => one.id === id);
  return folder ? [...pathTo(catalogue, folder.parent), folder] : [];
}

/** "Sales / 2026", and nothing for the top. */
export function pathText(catalogue: Catalogue, folder: string | undefined): string {
  return pathTo(catalogue, folder)
    .map(({ name }) => name)
    .join(" / ");
}

/** Whether the item could be in that folder: a folder cannot end up inside itself. */
export function fitsIn(catalogue: Catalogue, item: Item, folder: string | undefined): boolean {
  return pathTo(catalogue, folder).every(({ id }) => id !== item.id);
}

/** The line that an arrow, Home or End leads to, where the key does not open or close a folder. */
export function lineAfterKey(lines: readonly Line[], from: Line, key: string): Line | undefined {
  const index = lines.indexOf(from);
  switch (key) {
    case "ArrowDown":
      return lines[index + 1];
    case "ArrowUp":
      return lines[index - 1];
    case "ArrowRight":
      return lines.find(({ parent }) => parent === from.id);
    case "ArrowLeft":
      return lines.find(({ id }) => id === from.parent);
    case "Home":
      return lines[0];
    case "End":
      return lines.at(-1);
    default:
      return undefined;
  }
}

/** One letter goes on to the next name that has it first. More letters may stay on this one. */
export function lineStartingWith(lines: readonly Line[], from: Line, typed: string) {
  const start = lines.indexOf(from) + (typed.length === 1 ? 1 : 0);
  return [...lines.slice(start), ...lines.slice(0, start)].find(({ name }) =>
    name.toLowerCase().startsWith(typed.toLowerCase()),
  );
}
