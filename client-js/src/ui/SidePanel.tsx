import { IconLayoutSidebarRightCollapse } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { IconButton } from "./Button";
import { Resizer, usePanelWidth, type WidthRange } from "./Resizer";

const DEFAULT_RANGE: WidthRange = { initial: 320, min: 260, max: 720 };

interface Props {
  /** Also the name that its width is remembered under. */
  readonly title: string;
  readonly range?: WidthRange;
  /** Buttons beside the title. */
  readonly actions?: ReactNode;
  /** Asked for by the button and by Escape. The caller says where the focus goes. */
  readonly onCollapse: () => void;
  readonly children: ReactNode;
}

/**
 * A resizable panel, to be the last child of a `.with-side-panel`. It takes the focus when it
 * opens, and on a phone it covers what is beside it.
 */
export function SidePanel({ title, range = DEFAULT_RANGE, actions, onCollapse, children }: Props) {
  const [width, resize] = usePanelWidth(`panelWidth.${title}`, range);
  const panel = useRef<HTMLElement>(null);

  useEffect(() => {
    if (!panel.current?.contains(document.activeElement)) panel.current?.focus();
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    // React also bubbles the keys of menus and dialogs that were opened from the panel.
    const inside = event.target instanceof Node && event.currentTarget.contains(event.target);
    const taken = event.defaultPrevented || event.nativeEvent.isComposing;
    if (event.key === "Escape" && inside && !taken) onCollapse();
  }

  return (
    <section
      ref={panel}
      tabIndex={-1}
      aria-label={title}
      className="side-panel"
      style={{ "--panel-width": `${width}px` }}
      onKeyDown={onKeyDown}
    >
      <div className="side-panel-title">
        <h2 className="truncate">{title}</h2>
        {actions}
        <IconButton
          label="Close the panel"
          icon={IconLayoutSidebarRightCollapse}
          onPress={onCollapse}
        />
      </div>
      <div className="side-panel-body">{children}</div>
      <Resizer label="Panel width" edge="left" width={width} range={range} onResize={resize} />
    </section>
  );
}
