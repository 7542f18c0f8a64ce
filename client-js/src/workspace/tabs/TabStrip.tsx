import { IconLayersSubtract, IconTable, IconX } from "@tabler/icons-react";
import { type KeyboardEvent, type MouseEvent, useEffect, useRef, useState } from "react";
import type { CatalogueEntry } from "../../client";
import { MenuAction } from "../../ui/MenuAction";
import { asksForMenu, MenuAt } from "../MenuAt";
import { showGrid } from "../routes";
import { useTabs } from "./use-tabs";
import "./tabs.css";

export const PAGE_ID = "page";
const MIDDLE_BUTTON = 1;

/** Arrows only move the focus, because opening a grid would take it away. */
export function TabStrip() {
  const { tabs, active, close } = useTabs();
  const strip = useRef<HTMLDivElement>(null);
  const [menu, setMenu] = useState<{ id: string; anchor: Element }>();
  const tabAt = (index: number) =>
    strip.current?.querySelectorAll<HTMLElement>('[role="tab"]')[index];

  const activeIndex = active ? tabs.indexOf(active) : -1;
  useEffect(() => {
    const tab = strip.current?.children[activeIndex];
    if (!strip.current || !tab) return undefined;
    // An observer also reports once when it starts.
    const observer = new ResizeObserver(() => tab.scrollIntoView({ block: "nearest" }));
    observer.observe(strip.current);
    return () => observer.disconnect();
  }, [activeIndex]);

  function openMenu(event: KeyboardEvent | MouseEvent, { id }: CatalogueEntry) {
    event.preventDefault();
    setMenu({ id, anchor: event.currentTarget });
  }

  function onKeyDown(event: KeyboardEvent, tab: CatalogueEntry, index: number) {
    const targets: Record<string, number> = {
      ArrowLeft: (index + tabs.length - 1) % tabs.length,
      ArrowRight: (index + 1) % tabs.length,
      Home: 0,
      End: tabs.length - 1,
    };
    const target = targets[event.key];
    if (target !== undefined && !event.altKey && !event.metaKey) {
      event.preventDefault();
      tabAt(target)?.focus();
    } else if (event.key === "Delete" && !event.repeat) {
      (tabAt(index + 1) ?? tabAt(index - 1))?.focus();
      close([tab]);
    } else if (asksForMenu(event)) {
      openMenu(event, tab);
    }
  }

  if (tabs.length === 0) return null;
  return (
    <>
      <div
        ref={strip}
        role="tablist"
        aria-label="Open grids"
        className="tab-strip"
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
      >
        {tabs.map((tab, index) => (
          <div key={tab.id} className="tab">
            <button
              type="button"
              role="tab"
              tabIndex={index === Math.max(activeIndex, 0) ? 0 : -1}
              aria-selected={tab === active}
              aria-controls={tab === active ? PAGE_ID : undefined}
              aria-keyshortcuts="Delete"
              title={tab.name}
              onClick={() => showGrid(tab.id)}
              onAuxClick={({ button }) => button === MIDDLE_BUTTON && close([tab])}
              onContextMenu={(event) => openMenu(event, tab)}
              onKeyDown={(event) => onKeyDown(event, tab, index)}
            >
              <IconTable aria-hidden size={15} />
              <span className="truncate">{tab.name}</span>
            </button>
            {/* A tab list may hold only tabs, so this is for pointers, and Delete for the rest. */}
            <button
              type="button"
              tabIndex={-1}
              aria-hidden
              className="tab-close"
              title={`Close ${tab.name}`}
              onClick={() => close([tab])}
            >
              <IconX size={14} />
            </button>
          </div>
        ))}
      </div>
      {menu && (
        <MenuAt label="Tab" anchor={menu.anchor} onClose={() => setMenu(undefined)}>
          <MenuAction icon={IconX} onAction={() => close(tabs.filter(({ id }) => id === menu.id))}>
            Close
          </MenuAction>
          <MenuAction
            icon={IconLayersSubtract}
            isDisabled={tabs.length === 1}
            onAction={() => close(tabs.filter(({ id }) => id !== menu.id))}
          >
            Close the others
          </MenuAction>
        </MenuAt>
      )}
    </>
  );
}
