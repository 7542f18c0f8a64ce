import allIconsUrl from "@tabler/icons/tabler-nodes-outline.json?url";
import { Store } from "../../client/store";

type Shapes = readonly (readonly [tag: string, attributes: Record<string, string>])[];

/** Something that is fetched when it is first asked for, and again after a failure. */
function onDemand<T>(fetchIt: () => Promise<T>) {
  const store = new Store<T | undefined>(undefined);
  let isAsked = false;
  function load(): void {
    if (isAsked) return;
    isAsked = true;
    fetchIt().then(
      (value) => store.set(value),
      () => {
        isAsked = false;
      },
    );
  }
  return { store, load };
}

/** A few kilobytes, loaded with a page's first icon. */
export const commonIcons = onDemand(async () => (await import("./common")).COMMON_ICONS);

/** Thousands, loaded only for a name that is not among the common ones. */
export const allIcons = onDemand(async () => {
  const byName: Record<string, Shapes> = await (await fetch(allIconsUrl)).json();
  return new Map(
    Object.entries(byName).map(([name, shapes]) => [name.replaceAll("-", ""), shapes]),
  );
});
