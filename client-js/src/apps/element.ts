import type { HTMLAttributes } from "react";
import { useLink } from "./hooks";
import type { AnyNode } from "./view";

const PASSING = /^(aria-[a-z]+|data-[a-z-]+|role|title|lang|dir)$/;

export type ElementProps = Omit<HTMLAttributes<HTMLElement>, "children">;

/** What every view puts on its outermost element: layout, passed-through attributes and events. */
export function useElement(node: AnyNode, className: string): ElementProps {
  const link = useLink();
  const passed = Object.entries(node.props).filter(([name]) => PASSING.test(name));
  return {
    ...Object.fromEntries([...passed, ["data-testid", node.props.testId]]),
    className,
    onClick: node.events.includes("click") ? () => link.act(node.id, "click") : undefined,
  };
}
