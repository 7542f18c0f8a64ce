import { type HTMLAttributes, type KeyboardEvent, useContext } from "react";
import { listenersOf } from "./events";
import { useLink } from "./hooks";
import { declarationsOf, parseStyle, placeInParent } from "./style/layout";
import { byState, classFor } from "./style/rules";
import { ThemeContext, themeClassesOf } from "./style/theme-variables";
import type { AnyNode } from "./view";

const PASSING =
  /^(aria-[a-z]+|data-[a-z-]+|role|title|lang|dir|tabIndex|accessKey|draggable|spellCheck|translate)$/;

export type ElementProps = Omit<HTMLAttributes<HTMLElement>, "children">;

/** What every view puts on its outermost element: layout, passed-through attributes and events. */
export function useElement(node: AnyNode, className: string): ElementProps {
  const link = useLink();
  const variables = useContext(ThemeContext);
  const { canShrink, style: styleText, testId } = node.props;
  const entries = Object.entries(node.props);
  const { style, classes } = placeInParent(declarationsOf(entries));
  const inStates = byState(entries.filter(([name]) => name.includes("--"))).map(([state, given]) =>
    classFor(state, declarationsOf(given), true),
  );
  if (canShrink !== undefined) style.flexShrink = canShrink ? "1" : "0";
  return {
    ...Object.fromEntries(entries.filter(([name]) => PASSING.test(name))),
    ...(testId !== undefined && { "data-testid": testId }),
    ...(node.events.length > 0 && listenersOf(node, link)),
    className: [className, ...classes, ...inStates, ...themeClassesOf(node, variables)].join(" "),
    style: styleText ? { ...style, ...parseStyle(styleText) } : style,
  };
}

/** As `useElement`, for an element that is no control: with `onClick`, keys can press it too. */
export function usePressable(node: AnyNode, className: string, role?: "button"): ElementProps {
  const element = useElement(node, className);
  if (!element.onClick || node.props.enabled === false) return element;
  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    element.onKeyDown?.(event);
    if (event.target !== event.currentTarget || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    event.currentTarget.click();
  }
  return {
    ...(role && { role }),
    tabIndex: 0,
    ...element,
    className: `${element.className} app-pressable`,
    onKeyDown,
  };
}
