import { createContext } from "react";
import type { AnyNode } from "../view";
import { declarationsOf } from "./layout";
import { byState, classFor } from "./rules";

export type ThemeVariables = Readonly<Record<string, string>>;

/** The variables of all the themes around. */
export const ThemeContext = createContext<ThemeVariables>({});

const FOR_COMPONENT = /^([a-z]\w*)-([A-Z]\w*)((?:-\w+)*)(--\w+)?$/;

/** Besides its own name, a component answers to that of its family. */
function namesOf({ type, props }: AnyNode): string[] {
  if (/^H\d$/.test(type)) return ["Heading", type];
  if (type === "Heading") return [type, `H${String(props.level ?? 1).slice(-1)}`];
  return type.endsWith("Stack") ? ["Stack", type] : [type];
}

function traitsOf({ type, props }: AnyNode): unknown[] {
  return type === "Button"
    ? [props.variant ?? "solid", props.themeColor ?? "primary", props.size ?? "sm"]
    : [props.variant];
}

/** The classes that give a node what variables such as `color-Card-fancy--hover` ask for. */
export function themeClassesOf(node: AnyNode, variables: ThemeVariables): string[] {
  const fitting: { weight: number; entry: [string, string] }[] = [];
  for (const [name, value] of Object.entries(variables)) {
    const [, property, component = "", suffix = "", state = ""] = FOR_COMPONENT.exec(name) ?? [];
    const position = namesOf(node).indexOf(component);
    const traits = traitsOf(node);
    const wanted =
      suffix === `-${node.props.variant}` ? [suffix.slice(1)] : suffix.split("-").slice(1);
    if (position >= 0 && wanted.every((trait) => traits.includes(trait))) {
      fitting.push({ weight: wanted.length * 2 + position, entry: [property + state, value] });
    }
  }
  const entries = fitting.sort((one, other) => one.weight - other.weight).map(({ entry }) => entry);
  return byState(entries).map(([state, given]) => classFor(state, declarationsOf(given), false));
}
