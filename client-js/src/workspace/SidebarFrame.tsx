import { type ReactNode, useEffect, useState } from "react";
import { Dialog, Modal, ModalOverlay } from "react-aria-components";
import { Store } from "../client";
import { Resizer, usePanelWidth, type WidthRange } from "../ui/Resizer";
import { recall, remember } from "../ui/storage";
import { useStore } from "../ui/use-store";
import { currentPath } from "./routes";

const WIDTHS: WidthRange = { initial: 244, min: 200, max: 520 };

const phoneWidth = matchMedia("(width < 720px)");
const isPhone = new Store(phoneWidth.matches);
phoneWidth.addEventListener("change", () => isPhone.set(phoneWidth.matches));

export interface SidebarState {
  readonly isDrawer: boolean;
  readonly shown: boolean;
  readonly setShown: (shown: boolean) => void;
}

/** On a phone the sidebar is a drawer that starts closed. Elsewhere it stays as it was left. */
export function useSidebar(): SidebarState {
  const isDrawer = useStore(isPhone);
  const [docked, setDocked] = useState(() => recall("sidebar") !== "hidden");
  const [drawn, setDrawn] = useState(false);
  useEffect(() => currentPath.subscribe(() => setDrawn(false)), []);

  function dock(shown: boolean) {
    setDocked(shown);
    remember("sidebar", shown ? undefined : "hidden");
  }

  return { isDrawer, shown: isDrawer ? drawn : docked, setShown: isDrawer ? setDrawn : dock };
}

interface Props {
  readonly state: SidebarState;
  readonly children: ReactNode;
}

export function SidebarFrame({ state: { isDrawer, shown, setShown }, children }: Props) {
  const [width, resize] = usePanelWidth("sidebarWidth", WIDTHS);
  if (!shown) return null;
  if (isDrawer) {
    return (
      <ModalOverlay className="drawer-backdrop" isOpen isDismissable onOpenChange={setShown}>
        <Modal className="drawer">
          <Dialog aria-label="Workspace" className="sidebar">
            {children}
          </Dialog>
        </Modal>
      </ModalOverlay>
    );
  }
  return (
    <aside aria-label="Workspace" className="sidebar" style={{ width }}>
      {children}
      <Resizer label="Sidebar width" edge="right" width={width} range={WIDTHS} onResize={resize} />
    </aside>
  );
}
