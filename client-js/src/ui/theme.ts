import { Store } from "../client";
import { recall, remember } from "./storage";

type Theme = "light" | "dark";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let preferred: Theme | undefined;
const systemTheme = (): Theme => preferred ?? (systemIsDark.matches ? "dark" : "light");
let chosen = (["light", "dark"] as const).find((name) => name === recall("theme"));

export const theme = new Store<Theme>(chosen ?? systemTheme());
systemIsDark.addEventListener("change", applyTheme);

export function applyTheme(): void {
  theme.set(chosen ?? systemTheme());
  document.documentElement.dataset.theme = theme.get();
}

/** An app's own default takes the place of the system's theme. The user's choice still wins. */
export function preferTheme(name: string | undefined): void {
  if (name !== "light" && name !== "dark") return;
  preferred = name;
  applyTheme();
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const next = theme.get() === "dark" ? "light" : "dark";
  chosen = next === systemTheme() ? undefined : next;
  remember("theme", chosen);
  applyTheme();
}
