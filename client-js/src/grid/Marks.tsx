import { IconChevronDown } from "@tabler/icons-react";
import { useStore } from "../ui/use-store";
import type { GridController } from "./controller";
import { hasPicker } from "./editors/column-editor";
import { type ColumnLayout, placeAt } from "./layout";
import { usePeerRanges } from "./peers";
import { type CellRange, cellCount, rangeAt } from "./selection";
import type { DragPreview } from "./use-pointer";
import type { ViewportState } from "./viewport";
import "./marks.css";

interface Props {
  readonly controller: GridController;
  readonly layout: ColumnLayout;
  readonly scroll: ViewportState;
  readonly preview: DragPreview | undefined;
}

/** What lies over the cells: the selection, its handle, a drag's target, and other people. */
export function Marks({ controller, layout, scroll, preview }: Props) {
  const { cursor, draft, readOnly, copied } = useStore(controller.state);
  const peers = useStore(controller.peers);
  const { range, data, source } = controller;
  const rangeOfPeer = usePeerRanges(source, data, peers);
  const frame = (cells: CellRange | undefined) => cells && frameOf(cells, layout, scroll);
  const [active, selected] = [frame(rangeAt(cursor)), frame(range)];
  const [filled, marked] = [frame(preview?.fill), frame(copied)];
  const column = data.columns[cursor.column];
  const canEdit = !readOnly && !draft;
  const picks = canEdit && column && !column.readOnly && hasPicker(column, controller.editorFor);

  return (
    <div aria-hidden className="grid-marks">
      {peers.map((peer) => {
        const box = frame(rangeOfPeer(peer));
        if (!box) return null;
        // The name is at the right end, which must be on screen.
        const width = Math.min(box.width, scroll.left + scroll.width - box.left);
        if (width <= 0) return null;
        return (
          <div key={peer.key} className="grid-peer" style={{ ...box, width, "--hue": peer.hue }}>
            <span className="truncate" data-inside={box.top < scroll.rowHeight / 2 || undefined}>
              {peer.typing ? `${peer.name} is typing…` : peer.name}
            </span>
          </div>
        );
      })}
      {marked && <div className="grid-outline" style={marked} />}
      {filled && <div className="grid-outline" style={filled} />}
      {active && (
        <div className="grid-cursor" style={active}>
          {picks && (
            <span
              className="grid-opener"
              data-type={column.type}
              onPointerDown={() => controller.input.run(() => controller.editor.open())}
            >
              <IconChevronDown size={14} />
            </span>
          )}
        </div>
      )}
      {selected && (
        <div
          className="grid-range"
          data-several={cellCount(range) > 1 || undefined}
          style={selected}
        >
          {canEdit && <span className="grid-fill-handle" title="Drag to fill" />}
        </div>
      )}
      {preview?.gap !== undefined && (
        <div className="grid-gap" style={{ top: preview.gap * scroll.rowHeight - scroll.top }} />
      )}
    </div>
  );
}

/** The part of a range that is on screen, and not under frozen columns. */
function frameOf(range: CellRange, layout: ColumnLayout, scroll: ViewportState) {
  const [first, last] = [layout.boxes[range.left], layout.boxes[range.right]];
  if (!first || !last) return undefined;
  const edge = scroll.left + layout.frozenEdge;
  const start = placeAt(first, scroll.left).left;
  const end = placeAt(last, scroll.left).left + last.width;
  const farEdge = layout.frozenRightWidth
    ? scroll.left + scroll.width - layout.frozenRightWidth
    : Infinity;
  const uncovered = (x: number) => Math.min(Math.max(x, edge), farEdge);
  const left = first.frozen ? start : uncovered(start);
  const right = last.frozen ? end : uncovered(end);
  const top = Math.max(range.top * scroll.rowHeight - scroll.top, -scroll.rowHeight);
  const bottom = Math.min(
    (range.bottom + 1) * scroll.rowHeight - scroll.top,
    scroll.height + scroll.rowHeight,
  );
  if (right <= left || bottom <= top) return undefined;
  // One pixel up and left, to lie on the lines between cells.
  return { left: left - 1, top: top - 1, width: right - left + 1, height: bottom - top + 1 };
}
