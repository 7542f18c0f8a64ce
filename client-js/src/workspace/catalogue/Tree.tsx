import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { Rights } from "../../client";
import { Loading } from "../../ui/Placeholder";
import { useStore } from "../../ui/use-store";
import { useClient, useMay } from "../client-context";
import { useDesk } from "../desk";
import { asksForMenu, MenuAt } from "../MenuAt";
import { showGrid } from "../routes";
import { ItemActions } from "./ItemMenu";
import { type Line, lineAfterKey, lineStartingWith, outline } from "./outline";
import { TreeLine } from "./TreeLine";
import { reportFailure, useCatalogueActions } from "./use-catalogue-actions";
import { useTreeDrag } from "./use-tree-drag";
import { useTreeFocus } from "./use-tree-focus";
import "./catalogue.css";

const TYPING_PAUSE_MILLIS = 700;

interface Props {
  readonly openGrid: string | undefined;
  readonly onOpen: () => void;
}

/**
 * The folders and grids. React Aria's tree is a `treegrid`, whose rows and cells a screen reader's
 * table keys, and any test, would mix up with those of the grid beside it.
 */
export function Tree({ openGrid, onOpen }: Props) {
  const catalogue = useStore(useClient().catalogue);
  const { expandedFolders, dialog } = useDesk();
  const expanded = useStore(expandedFolders.ids);
  const mayBuild = useMay(Rights.BUILD);
  const actions = useCatalogueActions();
  const lines = useMemo(
    () => outline(catalogue, (folder) => expanded.includes(folder)),
    [catalogue, expanded],
  );
  const { tree, current, focus, onFocus } = useTreeFocus(lines, openGrid);
  const drag = useTreeDrag();
  const [menu, setMenu] = useState<{ line: Line; anchor: Element }>();
  const typed = useRef({ text: "", timeMillis: 0 });

  const openFolder = catalogue.grids?.find(({ id }) => id === openGrid)?.folder;
  const reveal = useEffectEvent(actions.reveal);
  useEffect(() => {
    if (openGrid) reveal(openFolder);
  }, [openGrid, openFolder]);

  function activate(line: Line) {
    if (line.kind === "grid") {
      showGrid(line.id);
      onOpen();
    } else if (line.expanded) {
      expandedFolders.remove(line.id);
    } else {
      expandedFolders.add(line.id);
    }
  }

  function typeAhead({ key, timeStamp }: KeyboardEvent, from: Line) {
    const continues = timeStamp - typed.current.timeMillis < TYPING_PAUSE_MILLIS;
    typed.current = { text: (continues ? typed.current.text : "") + key, timeMillis: timeStamp };
    if (typed.current.text === " ") activate(from);
    else focus(lineStartingWith(lines, from, typed.current.text));
  }

  function onKeyDown(event: KeyboardEvent, line: Line) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const togglingKey = line.expanded ? "ArrowLeft" : "ArrowRight";
    if (key === "Enter" || (line.kind === "folder" && key === togglingKey)) {
      activate(line);
    } else if (key.startsWith("Arrow") || key === "Home" || key === "End") {
      focus(lineAfterKey(lines, line, key));
    } else if (mayBuild && asksForMenu(event)) {
      setMenu({ line, anchor: event.currentTarget });
    } else if (mayBuild && key === "F2") {
      dialog.set({ kind: "rename", item: line });
    } else if (mayBuild && key === "Delete") {
      // A held key must not work its way down the tree.
      if (!event.repeat) reportFailure(actions.moveToTrash(line));
    } else if (key.length === 1) {
      typeAhead(event, line);
    } else {
      return;
    }
    event.preventDefault();
  }

  if (lines.length === 0) {
    return (
      <div className="tree">
        {catalogue.grids && <p className="tree-note">Nothing here yet.</p>}
        {catalogue.problem && <p className="tree-note">The list is not available.</p>}
        {!catalogue.grids && !catalogue.problem && <Loading>Loading…</Loading>}
      </div>
    );
  }
  return (
    <>
      <div
        ref={tree}
        role="tree"
        aria-label="Folders and grids"
        className="tree"
        data-drop-target={(drag.target && !drag.target.folder) || undefined}
        onDragLeave={drag.onDragLeave}
        {...drag.targetProps(undefined)}
      >
        {lines.map((line) => (
          <TreeLine
            key={line.id}
            line={line}
            isOpen={line.id === openGrid}
            isTabStop={line === current}
            data-drop-target={drag.target?.folder === line.id || undefined}
            onActivate={() => activate(line)}
            onMenu={mayBuild ? (anchor) => setMenu({ line, anchor }) : undefined}
            onFocus={() => onFocus(line)}
            onKeyDown={(event) => onKeyDown(event, line)}
            {...(mayBuild && drag.sourceProps(line))}
            {...drag.targetProps(line.kind === "folder" ? line.id : line.parent)}
          />
        ))}
      </div>
      {menu && (
        <MenuAt label={menu.line.name} anchor={menu.anchor} onClose={() => setMenu(undefined)}>
          <ItemActions item={menu.line} />
        </MenuAt>
      )}
    </>
  );
}
