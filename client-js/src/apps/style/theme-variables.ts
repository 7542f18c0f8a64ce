import { createContext } from "react";
import type { AnyNode } from "../view";
import { type Declarations, declarationsOf } from "./layout";
import { byState, classForPart } from "./rules";
import { propertyOf, withTokens } from "./tokens";

export type ThemeVariables = Readonly<Record<string, string>>;

/** The variables of all the themes around. */
export const ThemeContext = createContext<ThemeVariables>({});

const FOR_COMPONENT = /^([a-z]\w*)-(?:([a-z]\w*)-)?([A-Z]\w*)((?:-\w+)*)(--\w+)?$/;

/** Where the parts that a variable can name are, from their component's element. */
const PARTS = new Map(
  Object.entries({
    "title-Card": " > .app-card-head h2",
    "subtitle-Card": " > .app-card-head p",
    "title-ModalDialog": ' h2[slot="title"]',
    "heading-Table": " :is(.grid-header, .grid-column-name)",
    "row-Table": " .grid-row",
    "cell-Table": " .grid-cell",
    "pagination-Table": " > .app-pagination",
    "item-List": " .app-list-item",
    "list-Tabs": " > * > .app-tab-list",
    "trigger-Tabs": " > * > .app-tab-list > .app-tab",
    "resizer-Splitter": " > .app-divider",
    "icon-NavLink": " > .app-glyph",
    "icon-Link": " > .app-glyph",
    "icon-Button": " > .app-glyph",
  }),
);

/** Besides its own name, a component answers to that of its family. */
function namesOf({ type, props }: AnyNode): string[] {
  if (/^H\d$/.test(type)) return ["Heading", type];
  if (type === "Heading") return [type, `H${String(props.level ?? 1).slice(-1)}`];
  const family = ["Stack", "Splitter"].find((name) => type.endsWith(name));
  return family ? [family, type] : [type];
}

function traitsOf({ type, props }: AnyNode): unknown[] {
  return type === "Button"
    ? [props.variant ?? "solid", props.themeColor ?? "primary", props.size ?? "sm"]
    : [props.variant];
}

/** The classes that give a node what variables such as `color-Card-fancy--hover` ask for. */
export function themeClassesOf(node: AnyNode, variables: ThemeVariables): string[] {
  const fitting: { weight: number; part: string; entry: [string, string] }[] = [];
  for (const [name, value] of Object.entries(variables)) {
    const [, property, partName, component = "", suffix = "", state = ""] =
      FOR_COMPONENT.exec(name) ?? [];
    const position = namesOf(node).indexOf(component);
    const part = partName ? PARTS.get(`${partName}-${component}`) : "";
    if (position < 0 || part === undefined) continue;
    const wanted =
      suffix === `-${node.props.variant}` ? [suffix.slice(1)] : suffix.split("-").slice(1);
    if (wanted.every((trait) => traitsOf(node).includes(trait))) {
      const weight = wanted.length * 2 + position;
      fitting.push({ weight, part, entry: [property + state, value] });
    }
  }
  fitting.sort((one, other) => one.weight - other.weight);
  return [...new Set(fitting.map(({ part }) => part))].flatMap((part) => {
    const entries = fitting.filter((each) => each.part === part).map(({ entry }) => entry);
    return byState(entries).map(([state, given]) =>
      classForPart(part, state, declarationsOf(given)),
    );
  });
}

/** The colours and sizes of Weft's own controls that follow a theme variable. */
const FOLLOWERS = new Map(
  Object.entries({
    "color-primary": "--color-accent",
    "color-primary-500": "--color-accent",
    "color-danger": "--color-danger",
    "color-attention": "--color-danger",
    backgroundColor: "--color-surface",
    "backgroundColor-primary": "--color-surface",
    textColor: "--color-text",
    "textColor-primary": "--color-text",
    "textColor-secondary": "--color-muted",
    borderColor: "--color-border",
    borderRadius: "--radius",
    fontFamily: "--font-sans",
    "fontFamily-monospace": "--font-mono",
    fontSize: "--text-body",
  }),
);

/** The custom properties that put variables into effect on an element of the class `app-theme`. */
export function customPropertiesOf(variables: ThemeVariables): Declarations {
  const properties: Declarations = {};
  for (const [name, value] of Object.entries(variables)) {
    properties[propertyOf(name)] = withTokens(value);
    const follower = FOLLOWERS.get(name);
    if (follower) properties[follower] = `var(${propertyOf(name)})`;
  }
  if ("--color-accent" in properties) {
    properties["--color-accent-text"] = withTokens(
      "light-dark($color-primary-600, $color-primary-800)",
    );
    properties["--color-accent-wash"] = withTokens("$color-primary-50");
  }
  return properties;
}
