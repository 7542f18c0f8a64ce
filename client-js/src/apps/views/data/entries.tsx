import type { ReactNode } from "react";
import type { AppNode, Json } from "../../../protocol";
import { Spinner } from "../../../ui/Placeholder";
import { hasSlot, NodeById, Slot } from "../../Node";

/** One part of a List or a TileGrid, as `Entry.java` describes it. */
export interface Entry {
  readonly node: string;
  readonly line: number;
  readonly kind: "item" | "header" | "footer";
  readonly key: string;
  readonly selected?: boolean;
  readonly locked?: boolean;
  readonly expanded?: boolean;
  readonly title?: string;
  readonly subtitle?: string;
}

/** An array that a controller shows, whose shape only the two of them know. */
export function shownAs<T>(value: Json | undefined): readonly T[] {
  return (value ?? []) as readonly T[];
}

export function entriesByLine(node: AppNode): Map<number, Entry[]> {
  const lines = new Map<number, Entry[]>();
  for (const [position, entry] of shownAs<Entry>(node.props.entries).entries()) {
    const placed = { ...entry, node: node.slots.children?.[position] ?? entry.key };
    lines.set(entry.line, [...(lines.get(entry.line) ?? []), placed]);
  }
  return lines;
}

export function EntryContent({ entry }: { readonly entry: Entry }) {
  if (entry.title === undefined) return <NodeById id={entry.node} />;
  return (
    <div className="app-plain-item">
      <strong>{entry.title}</strong>
      {entry.subtitle && <span>{entry.subtitle}</span>}
    </div>
  );
}

interface StateProps {
  readonly node: AppNode;
  /** The slot of the app's own template for no data. */
  readonly slot?: string;
}

/** Says why a list shows nothing, if it does. */
export function DataState({ node, slot = "" }: StateProps): ReactNode {
  const { problem, busy, total, showBusy, hideNoDataView } = node.props;
  if (problem) {
    return (
      <p role="alert" className="app-data-state" data-problem>
        {String(problem)}
      </p>
    );
  }
  if (total !== 0) return null;
  if (busy) {
    return (
      <p className="app-data-state" data-passing>
        {showBusy !== false && (
          <>
            <Spinner /> Loading…
          </>
        )}
      </p>
    );
  }
  if (hideNoDataView) return null;
  return (
    <div className="app-data-state">
      {hasSlot(node, slot) ? <Slot node={node} name={slot} /> : "No data available"}
    </div>
  );
}
