import { IconChevronRight, IconDots, IconFolder, IconTable } from "@tabler/icons-react";
import { type ComponentProps, type MouseEvent, useEffect, useRef } from "react";
import { gridPath, isPlainClick } from "../routes";
import type { Line } from "./outline";

interface Props extends ComponentProps<"div"> {
  readonly line: Line;
  readonly isOpen: boolean;
  readonly isTabStop: boolean;
  readonly onActivate: () => void;
  /** Absent for a user who can change nothing. */
  readonly onMenu: ((anchor: HTMLElement) => void) | undefined;
}

export function TreeLine({ line, isOpen, isTabStop, onActivate, onMenu, ...props }: Props) {
  const element = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (isOpen) element.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  function click(event: MouseEvent) {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    element.current?.focus();
    onActivate();
  }

  function openMenu(event: MouseEvent) {
    if (!onMenu || !element.current) return;
    event.preventDefault();
    event.stopPropagation();
    element.current.focus();
    onMenu(element.current);
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the tree passes in its key handler.
    <div
      ref={element}
      role="treeitem"
      tabIndex={isTabStop ? 0 : -1}
      aria-label={line.name}
      aria-level={line.level}
      aria-posinset={line.position}
      aria-setsize={line.siblings}
      aria-expanded={line.expanded}
      aria-selected={isOpen}
      className="tree-line"
      data-id={line.id}
      style={{ "--level": line.level }}
      onClick={click}
      onContextMenu={openMenu}
      {...props}
    >
      {line.kind === "folder" ? (
        <span className="tree-label" title={line.name}>
          <IconChevronRight aria-hidden size={14} className="tree-chevron" />
          <IconFolder aria-hidden size={16} />
          <span className="truncate">{line.name}</span>
        </span>
      ) : (
        <a
          href={gridPath(line.id)}
          tabIndex={-1}
          draggable={false}
          className="tree-label"
          title={line.name}
        >
          <IconTable aria-hidden size={16} />
          <span className="truncate">{line.name}</span>
        </a>
      )}
      {onMenu && (
        <button
          type="button"
          tabIndex={-1}
          aria-label="Actions"
          aria-haspopup="menu"
          onClick={openMenu}
        >
          <IconDots aria-hidden size={16} />
        </button>
      )}
    </div>
  );
}
