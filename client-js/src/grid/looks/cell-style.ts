import type { CSSProperties } from "react";
import type { Display } from "../../client";
import "./looks.css";

type Style = Display["style"];

/**
 * A rule's style for an element. A colour that comes alone would meet the theme's text or surface,
 * which its author has seen in one theme only, so the other half of the pair is made to suit it.
 */
export function cssOf(style: Style): CSSProperties | undefined {
  if (!style) return undefined;
  const { color, "background-color": background } = style;
  const followsTheme = [color, background].every((one) => one?.startsWith("var("));
  return {
    color: background ? (color ?? inkOn(background)) : color && litForDark(color),
    backgroundColor: background,
    // Beside a fixed colour, a theme's colour must not change either.
    colorScheme: color && background && !followsTheme ? "light" : undefined,
    fontSize: style["font-size"],
    fontWeight: style["font-weight"],
    fontStyle: style["font-style"],
    textDecoration: style["text-decoration"],
  };
}

/** Black or white. Over a background that is mostly transparent, the theme's own text colour. */
function inkOn(background: string): string {
  const lightness = "clamp(0, (0.58 - l) * 1000, 1)";
  const opacity = "clamp(0, (alpha - 0.5) * 1000, 1)";
  const ink = `oklch(from ${background} ${lightness} 0 0 / ${opacity})`;
  return `oklab(from color-mix(in oklab, ${ink} 99%, var(--color-text)) l a b / 1)`;
}

function litForDark(color: string): string {
  return `light-dark(${color}, oklch(from ${color} max(l, 0.72) c h))`;
}
