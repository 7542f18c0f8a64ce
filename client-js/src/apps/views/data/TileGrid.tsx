// biome-ignore-all lint/a11y/useSemanticElements: tiles cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus for its tiles.
import { type KeyboardEvent, useId, useLayoutEffect, useRef, useState } from "react";
import { useElement } from "../../element";
import { useLink } from "../../hooks";
import { lengthOf } from "../../style/tokens";
import type { ViewProps } from "../../view";
import { DataState, type Entry, EntryContent, entriesByLine } from "./entries";
import { isForControl, itemListeners, pickByKey, Tick } from "./picking";
import { useScroller } from "./use-scroller";
import { useSpan, WHOLE_COUNT } from "./use-span";

export function TileGrid({ node }: ViewProps<"TileGrid">) {
  const link = useLink();
  const {
    total = 0,
    itemsSelectable = false,
    itemWidth = "120px",
    itemHeight = "140px",
    gap = "8px",
  } = node.props;
  const [probe, columns] = useColumnCount(`${itemWidth} ${gap}`);
  const rowCount = Math.ceil(total / columns);
  const isVirtual = total > WHOLE_COUNT;
  const scroll = useScroller(rowCount, isVirtual);
  const entries = entriesByLine(node);
  const { onContextMenu: _, style, ...element } = useElement(node, "app-tiles");
  const [cursor, setCursor] = useState(0);
  const cursorId = useId();
  const focused = entries.get(cursor)?.[0];
  const isCursorDrawn = focused && scroll.lines.includes(Math.floor(cursor / columns));

  useSpan(node.id, scroll.first * columns, scroll.end * columns, total);

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    element.onKeyDown?.(event);
    if (isForControl(event) || pickByKey(event, node, link, focused?.key, itemsSelectable)) return;
    const across = getComputedStyle(event.currentTarget).direction === "rtl" ? -1 : 1;
    const page = columns * Math.max(1, Math.floor(event.currentTarget.clientHeight / scroll.pitch));
    const steps: Record<string, number> = {
      ArrowLeft: -across,
      ArrowRight: across,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -total,
      End: total,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(cursor + step, total - 1));
    setCursor(next);
    scroll.reveal(Math.floor(next / columns), true);
    const reached = entries.get(next)?.[0];
    if (event.shiftKey && itemsSelectable && reached)
      link.act(node.id, "select", reached.key, "range");
  }

  return (
    <div
      {...(total > 0 && {
        role: "grid",
        "aria-label": "Tiles",
        "aria-rowcount": rowCount,
        "aria-multiselectable": itemsSelectable && node.props.enableMultiSelection !== false,
        "aria-activedescendant": isCursorDrawn ? cursorId : undefined,
        tabIndex: 0,
      })}
      {...element}
      {...(total > 0 && { onKeyDown })}
      ref={scroll.scroller}
      data-virtual={isVirtual || undefined}
      data-stretch={node.props.stretchItems || undefined}
      data-tick={node.props.checkboxPosition ?? "topStart"}
      style={{
        ...style,
        gap: 0,
        "--tile-width": lengthOf(itemWidth),
        "--tile-height": lengthOf(itemHeight),
        "--tile-gap": lengthOf(gap),
        "--tile-columns": columns,
        "--tile-select": node.props.itemUserSelect,
      }}
    >
      <div ref={probe} className="app-tile-probe" />
      <DataState node={node} />
      <div style={scroll.extent}>
        <div className="app-layer" style={scroll.layer}>
          <div ref={scroll.content} className="app-drawn-lines">
            {scroll.lines.map((row) => (
              <div key={row} role="row" aria-rowindex={row + 1} className="app-tile-row">
                {Array.from(
                  { length: Math.min(columns, total - row * columns) },
                  (_, step) => row * columns + step,
                ).map((index) => {
                  const entry = entries.get(index)?.[0];
                  if (!entry)
                    return (
                      <div key={index} role="gridcell" aria-busy className="app-tile app-waiting" />
                    );
                  return (
                    <Tile
                      key={entry.node}
                      node={node}
                      entry={entry}
                      id={index === cursor ? cursorId : undefined}
                      onPress={setCursor}
                    />
                  );
                })}
              </div>
            ))}
          </div>
        </div>
      </div>
    </div>
  );
}

/** Lets CSS work out how many tiles fit, since their sizes may be tokens or in any unit. */
function useColumnCount(sizes: string) {
  const probe = useRef<HTMLDivElement>(null);
  const [count, setCount] = useState(1);
  // biome-ignore lint/correctness/useExhaustiveDependencies: other sizes change what is measured.
  useLayoutEffect(() => {
    const element = probe.current;
    if (!element) return;
    const measure = () => {
      if (element.clientWidth > 0)
        setCount(getComputedStyle(element).gridTemplateColumns.split(" ").length);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [sizes]);
  return [probe, count] as const;
}

interface TileProps extends ViewProps<"TileGrid"> {
  readonly entry: Entry;
  /** Only the tile in focus has one. */
  readonly id: string | undefined;
  readonly onPress: (index: number) => void;
}

function Tile({ node, entry, id, onPress }: TileProps) {
  const link = useLink();
  const { itemsSelectable = false, hideSelectionCheckboxes } = node.props;
  return (
    <div
      id={id}
      role="gridcell"
      aria-selected={itemsSelectable ? entry.selected : undefined}
      className="app-tile"
      onPointerDown={() => onPress(entry.line)}
      {...itemListeners(node, link, entry.key, itemsSelectable)}
    >
      <EntryContent entry={entry} />
      {itemsSelectable && !hideSelectionCheckboxes && (
        <Tick
          label={`Select item ${entry.line + 1}`}
          checked={entry.selected === true}
          disabled={entry.locked}
          tabIndex={-1}
          onToggle={(_, withShift) =>
            link.act(node.id, "select", entry.key, withShift ? "range" : "toggle")
          }
        />
      )}
    </div>
  );
}
