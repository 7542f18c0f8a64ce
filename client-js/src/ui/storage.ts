/** Web storage that does nothing, and does not throw, where the browser forbids it or is full. */

type Area = "localStorage" | "sessionStorage";

export function recall(key: string, area: Area = "localStorage"): string | undefined {
  try {
    return window[area].getItem(`weft.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string | undefined, area: Area = "localStorage") {
  try {
    if (value === undefined) {
      window[area].removeItem(`weft.${key}`);
    } else {
      window[area].setItem(`weft.${key}`, value);
    }
  } catch {
    // The setting then lasts as long as the page.
  }
}
