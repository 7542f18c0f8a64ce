import { IconLoader2, type TablerIcon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  readonly icon: TablerIcon;
  readonly title: string;
  readonly children?: ReactNode;
}

/** Fills the place of content that is empty, missing or broken, and says what to do. */
export function Placeholder({ icon: Icon, title, children }: Props) {
  return (
    <div className="placeholder">
      <span className="placeholder-icon">
        <Icon aria-hidden size={24} stroke={1.6} />
      </span>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Spinner() {
  return <IconLoader2 aria-hidden size={16} className="spinner" />;
}

export function Loading({ children }: { readonly children: string }) {
  return (
    <div role="status" className="placeholder loading" data-passing>
      <Spinner />
      {children}
    </div>
  );
}
