import type { Declarations } from "./layout";

const STATES = new Map([
  ["", ""],
  ["hover", ":hover"],
  ["active", ':is(:active, [aria-current], [aria-selected="true"])'],
  ["selected", '[aria-selected="true"]'],
  ["pressed", ":active"],
  ["focus", ":focus-within"],
  ["disabled", ':is(:disabled, [aria-disabled="true"])'],
]);

const classes = new Map<string, string>();
let sheet: CSSStyleSheet | undefined;

/**
 * The name of a class that has these declarations in a state such as `hover`, or always for "".
 * Values go through the object model, so none can break out of its rule.
 */
export function classFor(state: string, declarations: Declarations, beatsInline: boolean): string {
  const selector = STATES.get(state);
  return selector === undefined ? "" : ruleFor(selector, declarations, beatsInline);
}

/** As `classFor`, for what a selector finds inside the element that has the class. */
export function classForPart(part: string, state: string, declarations: Declarations): string {
  const selector = STATES.get(state);
  return selector === undefined ? "" : ruleFor(`${part}${selector}`, declarations, false);
}

/** As `classFor`, for the children of the element that has the class. */
export function classForChildren(declarations: Declarations): string {
  return [" > *", " > .app-contents > *"]
    .map((each) => ruleFor(each, declarations, false))
    .join(" ");
}

function ruleFor(selector: string, declarations: Declarations, beatsInline: boolean): string {
  const key = JSON.stringify([selector, declarations, beatsInline]);
  const known = classes.get(key);
  if (known) return known;

  const name = `app-rule-${classes.size}`;
  classes.set(key, name);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    document.adoptedStyleSheets.push(sheet);
  }
  // Three times over, it outweighs a component's own rules.
  const index = sheet.insertRule(`${`.${name}`.repeat(3)}${selector} {}`, sheet.cssRules.length);
  const { style } = sheet.cssRules[index] as CSSStyleRule;
  for (const [property, value] of Object.entries(declarations)) {
    const dashed = property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    style.setProperty(dashed, value, beatsInline ? "important" : "");
  }
  return name;
}

/** Groups entries such as `color--hover` by the state that they name. */
export function byState<Value>(entries: readonly (readonly [string, Value])[]) {
  const states = new Map<string, [string, Value][]>();
  for (const [name, value] of entries) {
    const [property = "", state = ""] = name.split("--");
    states.set(state, [...(states.get(state) ?? []), [property, value]]);
  }
  return [...states];
}
