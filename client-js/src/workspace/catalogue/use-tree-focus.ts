import { useEffect, useRef, useState } from "react";
import type { Line } from "./outline";

/** The tree's one tab stop. If its line goes away, the focus passes to the line in its place. */
export function useTreeFocus(lines: readonly Line[], openGrid: string | undefined) {
  const tree = useRef<HTMLDivElement>(null);
  const [visited, setVisited] = useState<{ id: string; index: number }>();
  const found = lines.find(({ id }) => id === (visited?.id ?? openGrid));
  const current = found ?? lines[Math.min(visited?.index ?? 0, lines.length - 1)];
  const heir = visited && !found ? current?.id : undefined;

  useEffect(() => {
    if (heir && document.activeElement === document.body) elementOf(tree.current, heir)?.focus();
  }, [heir]);

  return {
    tree,
    current,
    focus: (line: Line | undefined) => line && elementOf(tree.current, line.id)?.focus(),
    onFocus: (line: Line) => setVisited({ id: line.id, index: lines.indexOf(line) }),
  };
}

function elementOf(tree: HTMLElement | null, id: string) {
  return tree?.querySelector<HTMLElement>(`[data-id="${CSS.escape(id)}"]`);
}
