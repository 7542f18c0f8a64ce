// biome-ignore-all lint/a11y/useSemanticElements: the lines of a virtual list also hold headings.
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { type KeyboardEvent, useEffect, useEffectEvent, useRef } from "react";
import { useElement } from "../../element";
import { useLink, useTold } from "../../hooks";
import { NodeById } from "../../Node";
import type { ViewProps } from "../../view";
import { DataState, type Entry, EntryContent, entriesByLine } from "./entries";
import { isForControl, itemListeners, pickByKey, Tick } from "./picking";
import { useScroller } from "./use-scroller";
import { useSpan, WHOLE_COUNT } from "./use-span";

export function List({ node }: ViewProps<"List">) {
  const link = useLink();
  const { total = 0, scrollAnchor, borderCollapse = true, rowsSelectable = false } = node.props;
  const isVirtual = total > WHOLE_COUNT;
  const scroll = useScroller(total, isVirtual);
  const entries = entriesByLine(node);
  const { onContextMenu: _, ...element } = useElement(node, "app-list");
  const hadLines = useRef(false);
  const focused = useRef<string>(undefined);

  useSpan(node.id, scroll.first, scroll.end, total);
  useTold(node.id, "scrollTo", ({ line }) => scroll.reveal(Number(line)));

  const followEnd = useEffectEvent((count: number) => {
    const wasAtEnd = !hadLines.current || scroll.isAtEnd;
    if (scrollAnchor === "bottom" && wasAtEnd) scroll.moveTo(1);
    hadLines.current = count > 0;
  });
  useEffect(() => followEnd(total), [total]);

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    element.onKeyDown?.(event);
    const isOnTick = event.target instanceof Element && event.target.matches(".app-tick");
    if (isOnTick ? event.key === " " : isForControl(event)) return;
    if (!pickByKey(event, node, link, focused.current, rowsSelectable)) scroll.onKeyDown(event);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it scrolls, and takes its items' keys.
    <div
      tabIndex={
        isVirtual || rowsSelectable || node.props.height || node.props.maxHeight ? 0 : undefined
      }
      {...element}
      ref={scroll.scroller}
      data-virtual={isVirtual || undefined}
      data-collapsed={borderCollapse || undefined}
      onKeyDown={onKeyDown}
    >
      <DataState node={node} slot="emptyListTemplate" />
      <div style={scroll.extent}>
        <div className="app-layer" style={scroll.layer}>
          <div
            ref={scroll.content}
            role={entries.size > 0 ? "list" : undefined}
            className="app-drawn-lines"
          >
            {scroll.lines.map((line) => {
              const parts = entries.get(line);
              if (!parts)
                return (
                  <div
                    key={line}
                    aria-hidden
                    className="app-waiting"
                    style={{ height: scroll.pitch }}
                  />
                );
              const item = parts.find(({ kind }) => kind === "item");
              return (
                <div
                  key={(item ?? parts[0])?.node}
                  role="listitem"
                  aria-posinset={line + 1}
                  aria-setsize={total}
                  className="app-line"
                  data-item={item && true}
                  onPointerDown={() => {
                    focused.current = item?.key;
                  }}
                  onFocus={() => {
                    focused.current = item?.key;
                  }}
                >
                  {parts.map((entry) =>
                    entry === item ? (
                      <Item key={entry.node} node={node} entry={entry} />
                    ) : (
                      <Edge key={entry.node} node={node} entry={entry} />
                    ),
                  )}
                </div>
              );
            })}
          </div>
        </div>
      </div>
    </div>
  );
}

type PartProps = ViewProps<"List"> & { readonly entry: Entry };

function Item({ node, entry }: PartProps) {
  const link = useLink();
  const { rowsSelectable = false, hideSelectionCheckboxes, enableMultiRowSelection } = node.props;
  const hasTick = rowsSelectable && !hideSelectionCheckboxes && enableMultiRowSelection !== false;
  return (
    <div
      className="app-list-item"
      data-selectable={rowsSelectable || undefined}
      data-selected={entry.selected || undefined}
      tabIndex={rowsSelectable && !hasTick ? 0 : undefined}
      aria-current={entry.selected && !hasTick ? true : undefined}
      {...itemListeners(node, link, entry.key, rowsSelectable)}
    >
      {hasTick && (
        <Tick
          label={`Select item ${entry.line + 1}`}
          checked={entry.selected === true}
          disabled={entry.locked}
          onToggle={(_, withShift) =>
            link.act(node.id, "select", entry.key, withShift ? "range" : "toggle")
          }
        />
      )}
      <div className="app-column">
        <EntryContent entry={entry} />
      </div>
    </div>
  );
}

/** A group's header or footer. */
function Edge({ node, entry: { title, expanded, key, kind, node: part } }: PartProps) {
  const link = useLink();
  const Chevron = expanded ? IconChevronDown : IconChevronRight;
  const name = title || "Other";
  return (
    <div className="app-column app-group-edge" data-kind={kind}>
      {title === undefined && <NodeById id={part} />}
      {title !== undefined && expanded === undefined && (
        <span className="app-group-name">{name}</span>
      )}
      {title !== undefined && expanded !== undefined && (
        <button
          type="button"
          className="app-group-name"
          aria-expanded={expanded}
          onClick={() => link.act(node.id, "toggleGroup", key)}
        >
          <Chevron aria-hidden size={16} />
          {name}
        </button>
      )}
    </div>
  );
}
