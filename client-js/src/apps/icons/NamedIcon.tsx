import { useEffect } from "react";
import { Store } from "../../client/store";
import type { JsonObject } from "../../protocol";
import { useStore } from "../../ui/use-store";
import { hrefOf } from "../address";
import { useNode } from "../hooks";
import { ROOT } from "../link";
import type { COMMON_ICONS } from "./common";

const common = new Store<typeof COMMON_ICONS | undefined>(undefined);

function loadCommon(): void {
  if (!common.get()) import("./common").then(({ COMMON_ICONS }) => common.set(COMMON_ICONS));
}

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
  const builtIn = useStore(common);
  useEffect(loadCommon, []);
  const [plain = ""] = name.split(":");
  const file = [own[name], own[plain]].find((each) => typeof each === "string");
  if (file) {
    const maskImage = `url(${JSON.stringify(hrefOf(file))})`;
    return <span aria-hidden className="app-glyph app-own-glyph" style={{ maskImage }} />;
  }
  const Icon = builtIn?.get(plain.toLowerCase().replaceAll("-", ""));
  if (Icon) return <Icon aria-hidden className="app-glyph" stroke={1.8} />;
  return builtIn && fallback ? (
    <NamedIcon name={fallback} />
  ) : (
    <span aria-hidden className="app-glyph" />
  );
}
