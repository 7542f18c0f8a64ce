/** Turns `$space-4`, `$color-primary-200` and the like into CSS that a Theme can override. */

const TOKEN = /\$([a-zA-Z][\w-]*)/g;
const SPACE = /^space-(\d+(?:_\d+)?)$/;
const SHADE = /^color-(primary|secondary|surface|success|warn|danger|info)-(\d+)$/;
const NAMED_SPACE = /^(?:space|gap|padding)-([a-z]+)$/;

const STEPS: Record<string, number> = { none: 0, tight: 2, normal: 4, loose: 8 };

const DEFAULTS = new Map(
  Object.entries({
    "space-base": "4px",
    "color-primary": "var(--color-accent)",
    "color-secondary": "#6b7086",
    "color-surface": "#737584",
    "color-success": "#1d8a52",
    "color-warn": "#c97a06",
    "color-danger": "var(--color-danger)",
    "color-attention": "var(--color-danger)",
    "color-info": "#1f7fc4",
    "color-surface-0": "var(--color-surface)",
    "color-surface-base": "var(--color-surface)",
    "color-surface-raised": "var(--color-raised)",
    "color-surface-subtle": "var(--color-subtle)",
    textColor: "var(--color-text)",
    "textColor-primary": "var(--color-text)",
    "textColor-secondary": "var(--color-muted)",
    "textColor-subtitle": "var(--color-muted)",
    "textColor-attention": "var(--color-danger-text)",
    "textColor--disabled": "var(--color-faint)",
    backgroundColor: "var(--color-surface)",
    "backgroundColor-primary": "var(--color-surface)",
    "backgroundColor-secondary": "var(--color-canvas)",
    "backgroundColor-attention": "var(--color-danger)",
    "backgroundColor-overlay": "var(--color-backdrop)",
    borderColor: "var(--color-border)",
    borderRadius: "var(--radius)",
    boxShadow: "var(--shadow-low)",
    "boxShadow-md": "var(--shadow-raised)",
    "boxShadow-xl": "var(--shadow-raised)",
    "boxShadow-xxl": "var(--shadow-raised)",
    "boxShadow-spread": "var(--shadow-raised)",
    fontFamily: "var(--font-sans)",
    "fontFamily-sans-serif": "var(--font-sans)",
    "fontFamily-monospace": "var(--font-mono)",
    "fontWeight-light": "300",
    "fontWeight-normal": "400",
    "fontWeight-medium": "500",
    "fontWeight-semibold": "600",
    "fontWeight-bold": "600",
    "fontWeight-extra-bold": "800",
    fontSize: "var(--text-body)",
    "fontSize-tiny": "10px",
    "fontSize-xs": "12px",
    "fontSize-sm": "13px",
    "fontSize-small": "13px",
    "fontSize-code": "13px",
    "fontSize-base": "var(--text-body)",
    "fontSize-normal": "var(--text-body)",
    "fontSize-lg": "18px",
    "fontSize-large": "18px",
    "fontSize-xl": "20px",
    "fontSize-2xl": "24px",
    "fontSize-3xl": "30px",
    "fontSize-4xl": "36px",
    "fontSize-5xl": "48px",
    "fontSize-6xl": "60px",
    "lineHeight-none": "1",
    "lineHeight-tight": "1.25",
    "lineHeight-snug": "1.375",
    "lineHeight-normal": "1.5",
    "lineHeight-relaxed": "1.625",
    "lineHeight-loose": "2",
  }),
);

/** The custom property that holds a theme variable. */
export function propertyOf(name: string): `--${string}` {
  return `--theme-${name}`;
}

export function withTokens(value: string): string {
  return value.replace(TOKEN, (_, name: string) => {
    const fallback = defaultOf(name);
    return `var(${propertyOf(name)}${fallback ? `, ${withTokens(fallback)}` : ""})`;
  });
}

/** As `withTokens`, and a bare number is in pixels. */
export function lengthOf(value: string): string {
  return /^-?[\d.]+$/.test(value) ? `${value}px` : withTokens(value);
}

function defaultOf(name: string): string | undefined {
  if (DEFAULTS.has(name)) return DEFAULTS.get(name);
  const steps =
    SPACE.exec(name)?.[1]?.replace("_", ".") ?? STEPS[NAMED_SPACE.exec(name)?.[1] ?? ""];
  if (steps !== undefined) return `calc($space-base * ${steps})`;
  const [, colour, shade] = SHADE.exec(name) ?? [];
  return colour ? shadeOf(`$color-${colour}`, Number(shade)) : undefined;
}

/** 500 is the colour itself. Lower shades near the background and higher ones the text. */
function shadeOf(colour: string, shade: number): string {
  const distance = Math.min(Math.abs(shade - 500) / 500, 1);
  const isPale = shade < 500;
  const towards = isPale ? "var(--app-paper)" : "light-dark(black, white)";
  const share = isPale ? (1 - distance) ** 1.3 : 1 - distance * 0.8;
  return `color-mix(in oklab, ${colour} ${Math.round(share * 100)}%, ${towards})`;
}
