import { createElement, useEffect } from "react";
import type { JsonObject } from "../../protocol";
import { useStore } from "../../ui/use-store";
import { pictureOf } from "../address";
import { useNode } from "../hooks";
import { ROOT } from "../link";
import { allIcons, commonIcons } from "./sets";

interface Props {
  /** Such as `trash`, or `sortasc:Table` for one that an app may replace in that component alone. */
  readonly name: string;
  readonly fallback?: string;
}

/**
 * A decorative icon, as tall as the text. It is the app's own of the full name, or else of the
 * plain name, or else a built-in one, or else empty.
 */
export function NamedIcon({ name, fallback }: Props) {
  const own = (useNode(ROOT)?.props.icons ?? {}) as JsonObject;
  const [plain = ""] = name.split(":");
  const key = plain.toLowerCase().replaceAll("-", "");
  const file = [own[name], own[plain]].find((each) => typeof each === "string");
  const common = useStore(commonIcons.store);
  const all = useStore(allIcons.store);
  const Icon = common?.get(key);
  const isRare = common !== undefined && !Icon && !file && key !== "";
  useEffect(() => (isRare ? allIcons : commonIcons).load(), [isRare]);

  if (file) {
    const maskImage = `url(${JSON.stringify(pictureOf(file))})`;
    return <span aria-hidden className="app-glyph app-own-glyph" style={{ maskImage }} />;
  }
  if (Icon) return <Icon aria-hidden className="app-glyph" stroke={1.8} />;
  const shapes = all?.get(key);
  if (!shapes && fallback && (all || !key)) return <NamedIcon name={fallback} />;
  const parts = shapes?.map(([tag, attributes]) => createElement(tag, attributes)) ?? [];
  return createElement(
    "svg",
    { "aria-hidden": true, className: "app-glyph app-outline", viewBox: "0 0 24 24" },
    ...parts,
  );
}
