import { type DragEvent, useEffect, useState } from "react";
import { useClient } from "../client-context";
import { useDesk } from "../desk";
import { fitsIn, type Item } from "./outline";
import { reportFailure, useCatalogueActions } from "./use-catalogue-actions";

const EXPAND_AFTER_MILLIS = 700;

/** Where a drop would put the item. Without a folder, that is the top. */
interface Target {
  readonly folder: string | undefined;
}

/** Moving by drag. A drop on a grid goes beside it, and one below the lines to the top. */
export function useTreeDrag() {
  const { catalogue } = useClient();
  const { expandedFolders } = useDesk();
  const { move } = useCatalogueActions();
  const [dragged, setDragged] = useState<Item>();
  const [target, setTarget] = useState<Target>();

  useEffect(() => {
    const folder = target?.folder;
    if (!folder) return undefined;
    const timer = setTimeout(() => expandedFolders.add(folder), EXPAND_AFTER_MILLIS);
    return () => clearTimeout(timer);
  }, [target, expandedFolders]);

  function end() {
    setDragged(undefined);
    setTarget(undefined);
  }

  function sourceProps(item: Item) {
    return {
      draggable: true,
      onDragStart(event: DragEvent) {
        // Not plain text, which a cell or a field would take.
        event.dataTransfer.setData("application/x-weft-item", item.id);
        event.dataTransfer.effectAllowed = "move";
        setDragged(item);
      },
      onDragEnd: end,
    };
  }

  function targetProps(folder: string | undefined) {
    if (!dragged) return {};
    const allowed = () => folder !== dragged.parent && fitsIn(catalogue.get(), dragged, folder);

    function hover(event: DragEvent) {
      event.stopPropagation();
      if (!allowed()) return setTarget(undefined);
      event.preventDefault();
      if (!target || target.folder !== folder) setTarget({ folder });
    }

    return {
      onDragEnter: hover,
      onDragOver: hover,
      onDrop(event: DragEvent) {
        event.stopPropagation();
        event.preventDefault();
        if (allowed()) reportFailure(move(dragged, folder));
        end();
      },
    };
  }

  function onDragLeave({ currentTarget, relatedTarget }: DragEvent) {
    if (relatedTarget instanceof Node && !currentTarget.contains(relatedTarget)) {
      setTarget(undefined);
    }
  }

  return { target, sourceProps, targetProps, onDragLeave };
}
