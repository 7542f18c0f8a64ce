import { IconCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Checkbox, type CheckboxProps } from "react-aria-components";

export function Tick({ children, ...props }: CheckboxProps & { readonly children: ReactNode }) {
  return (
    <Checkbox slot={null} className="tick" {...props}>
      <TickBox />
      {children}
    </Checkbox>
  );
}

/** Ticked while its parent is selected. */
export function TickBox() {
  return (
    <span className="tick-box">
      <IconCheck aria-hidden size={12} stroke={3} />
    </span>
  );
}
