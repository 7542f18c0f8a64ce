import { type CSSProperties, useState } from "react";
import { pictureOf } from "../../address";
import type { ElementProps } from "../../element";
import { lengthOf } from "../../style/tokens";

const SIZES: Record<string, string> = { xs: "28px", sm: "40px", md: "56px", lg: "80px" };

interface Props extends ElementProps {
  readonly name?: string;
  readonly url?: string;
  readonly size?: string;
}

/** A person's picture, or their initials if there is none or it does not load. */
export function Portrait({ name = "", url, size = "sm", ...element }: Props) {
  const [broken, setBroken] = useState<string>();
  const words = name.split(/\s+/).filter(Boolean).slice(0, 3);
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  const style = { "--size": SIZES[size] ?? lengthOf(size), "--hue": hue, ...element.style };
  return (
    <span
      role="img"
      aria-label={name || "Avatar"}
      className="app-avatar"
      {...element}
      style={style as CSSProperties}
    >
      {url && url !== broken ? (
        <img src={pictureOf(url)} alt="" onError={() => setBroken(url)} />
      ) : (
        words.map(([initial]) => initial?.toUpperCase()).join("")
      )}
    </span>
  );
}
