import type { CommonProps } from "../component-props";
import { lengthOf, withTokens } from "./tokens";

/** CSS values by the camel-case name of their property. */
export type Declarations = Record<string, string>;

type Name = keyof CommonProps;

const sidesOf = <Box extends string>(box: Box) =>
  (["", "Horizontal", "Vertical", "Top", "Right", "Bottom", "Left"] as const).map(
    (side) => `${box}${side}` as const,
  );

// biome-ignore format: a list of words
const LENGTHS: readonly Name[] = [
  "width", "height", "minWidth", "maxWidth", "minHeight", "maxHeight", "gap", "rowGap", "columnGap",
  "top", "right", "bottom", "left", "borderWidth", "borderRadius", "fontSize", "letterSpacing",
  "wordSpacing", "textIndent", "textDecorationThickness", "textUnderlineOffset",
  ...sidesOf("padding"), ...sidesOf("margin"),
];

// biome-ignore format: a list of words
const OTHERS: readonly Name[] = [
  ...sidesOf("border"), "borderColor", "borderStyle", "background", "backgroundColor", "color",
  "textColor", "position", "zIndex", "alignSelf", "alignItems", "justifyContent", "overflow",
  "overflowX", "overflowY", "boxShadow", "outline", "opacity", "cursor", "transform", "transition",
  "zoom", "direction", "fontFamily", "fontWeight", "fontStyle", "fontVariant", "lineHeight",
  "textAlign", "textAlignLast", "textTransform", "textShadow", "textDecoration",
  "textDecorationLine", "textDecorationColor", "textDecorationStyle", "whiteSpace", "wordBreak",
  "wordWrap", "lineBreak", "writingMode", "userSelect",
];

/** A shorthand ranks before its parts, so that the parts win wherever they are written. */
const RANKS = new Map<string, number>([...OTHERS, ...LENGTHS].map((name, rank) => [name, rank]));

export function isLayout(name: string): boolean {
  return RANKS.has(name);
}

/** The CSS for those of the entries that are layout properties. */
export function declarationsOf(entries: readonly (readonly [string, unknown])[]): Declarations {
  const rankOf = (name: string) => RANKS.get(name) ?? 0;
  const given = entries
    .filter(([name, value]) => isLayout(name) && value !== null && value !== "")
    .sort(([one], [other]) => rankOf(one) - rankOf(other));
  return Object.fromEntries(
    given.map(([name, value]) => [
      name
        .replace("Horizontal", "Inline")
        .replace("Vertical", "Block")
        .replace("textColor", "color"),
      rankOf(name) >= OTHERS.length ? lengthOf(String(value)) : withTokens(String(value)),
    ]),
  );
}

/** Reads the text of a `style` attribute. */
export function parseStyle(text: string): Declarations {
  const camelCase = (name: string) =>
    name.startsWith("--") ? name : name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const pairs = [...text.matchAll(/([\w-]+)\s*:((?:\([^)]*\)|[^;])+)/g)];
  return Object.fromEntries(
    pairs.map(([, name = "", value = ""]) => [camelCase(name), withTokens(value.trim())]),
  );
}

/**
 * What a star or a percentage means depends on the parent, so each becomes a class and a number
 * for `layout.css` to work with.
 */
export function placeInParent(declared: Declarations): { style: Declarations; classes: string[] } {
  const style = { ...declared };
  const classes: string[] = [];
  for (const side of ["width", "height"]) {
    const [, amount, unit] = /^\s*([\d.]*)([*%])\s*$/.exec(style[side] ?? "") ?? [];
    if (unit === "*" || (unit === "%" && side === "width")) {
      const kind = unit === "*" ? `star-${side}` : "percent-width";
      delete style[side];
      style[`--${kind}`] = amount || "1";
      classes.push(`app-${kind}`);
    } else if (side === "height" && style[side] === "100%") {
      classes.push("app-fixed-height", "app-full-height");
    } else if (style[side]) {
      classes.push(`app-fixed-${side}`);
    }
  }
  return { style, classes };
}
