import type { ReactNode } from "react";
import type { AnyNode } from "../view";

/** Wraps any component in the behaviours that its properties ask for. */
export function Behaviours({ children }: { readonly node: AnyNode; readonly children: ReactNode }) {
  return children;
}
