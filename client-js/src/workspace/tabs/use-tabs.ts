import type { CatalogueEntry } from "../../client";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { useDesk } from "../desk";
import { currentPath, gridIdIn, HOME, navigate, showGrid } from "../routes";

/** The open grids. One in the trash has no tab, but gets it back if it is restored. */
export function useTabs() {
  const { grids = [] } = useStore(useClient().catalogue);
  const desk = useDesk();
  const ids = useStore(desk.tabs.ids);
  const shownId = gridIdIn(useStore(currentPath));
  const tabs = ids.flatMap((id) => grids.find((grid) => grid.id === id) ?? []);
  const active = tabs.find(({ id }) => id === shownId);

  /** If the active tab is among them, the next that stays takes over, or else the last. */
  function close(closing: readonly CatalogueEntry[]) {
    const stays = (tab: CatalogueEntry) => !closing.includes(tab);
    if (active && !stays(active)) {
      const heir = tabs.slice(tabs.indexOf(active)).find(stays) ?? tabs.findLast(stays);
      if (heir) showGrid(heir.id);
      else navigate(HOME);
    }
    desk.tabs.set(tabs.filter(stays).map(({ id }) => id));
  }

  function step(by: 1 | -1) {
    const next = active ? tabs.at((tabs.indexOf(active) + by) % tabs.length) : tabs[0];
    if (next) showGrid(next.id);
  }

  return { tabs, active, close, step };
}
