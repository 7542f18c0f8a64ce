import { IconMoon, IconSun } from "@tabler/icons-react";
import {
  type CSSProperties,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useMemo,
  useState,
} from "react";
import { UNSAFE_PortalProvider as PortalProvider } from "react-aria";
import { createPortal } from "react-dom";
import type { Json } from "../../../protocol";
import { theme, toggleTheme } from "../../../ui/theme";
import { useStore } from "../../../ui/use-store";
import { useElement } from "../../element";
import { NamedIcon } from "../../icons/NamedIcon";
import { Slot } from "../../Node";
import { customPropertiesOf, ThemeContext, type ThemeVariables } from "../../style/theme-variables";
import type { ViewProps } from "../../view";

/** The same object for as long as the variables are the same, since every view below reads it. */
function useVariables(given: object): ThemeVariables {
  const scalars = Object.entries(given).filter(([, value]) => typeof value !== "object");
  const text = JSON.stringify(scalars.map(([name, value]) => [name, String(value)]));
  return useMemo(() => Object.fromEntries(JSON.parse(text)), [text]);
}

/** The app's own theme. It is set on the body, where dialogs and toasts find it too. */
export function AppTheme({
  variables: given,
  children,
}: {
  readonly variables?: Json;
  readonly children: ReactNode;
}) {
  const variables = useVariables(Object(given));
  useLayoutEffect(() => {
    const properties = Object.entries(customPropertiesOf(variables));
    for (const [name, value] of properties) document.body.style.setProperty(name, value);
    return () => {
      for (const [name] of properties) document.body.style.removeProperty(name);
    };
  }, [variables]);
  return <ThemeContext value={variables}>{children}</ThemeContext>;
}

export function Theme({ node }: ViewProps<"Theme">) {
  const { named, tone, applyIf = true, ...own } = node.props;
  const outer = useContext(ThemeContext);
  const variables = useVariables(
    applyIf ? { ...outer, ...Object(named), ...own, ...(tone && { tone }) } : outer,
  );
  const [overlays, setOverlays] = useState<HTMLElement | null>(null);
  return (
    <ThemeContext value={variables}>
      <PortalProvider getContainer={() => overlays}>
        <Themed>
          <Slot node={node} />
        </Themed>
      </PortalProvider>
      {createPortal(<Themed onElement={setOverlays} />, document.body)}
    </ThemeContext>
  );
}

interface ThemedProps {
  readonly onElement?: (element: HTMLElement | null) => void;
  readonly children?: ReactNode;
}

/** Puts the themes around into effect, also for what is drawn elsewhere in the document. */
export function Themed({ onElement, children }: ThemedProps) {
  const variables = useContext(ThemeContext);
  const style = useMemo(
    (): CSSProperties => ({ ...customPropertiesOf(variables), colorScheme: variables.tone }),
    [variables],
  );
  return (
    <div ref={onElement} className="app-contents app-theme" style={style}>
      {children}
    </div>
  );
}

export function ToneChangerButton({ node }: ViewProps<"ToneChangerButton">) {
  const isDark = useStore(theme) === "dark";
  const element = useElement(node, "app-button");
  const icon = isDark ? node.props.darkToLightIcon : node.props.lightToDarkIcon;
  const Icon = isDark ? IconSun : IconMoon;
  return (
    <button
      type="button"
      aria-label={isDark ? "Use the light theme" : "Use the dark theme"}
      data-variant="ghost"
      data-color="secondary"
      data-icon="only"
      {...element}
      onClick={(event) => {
        toggleTheme();
        element.onClick?.(event);
      }}
    >
      {icon ? <NamedIcon name={icon} /> : <Icon aria-hidden className="app-glyph" stroke={1.8} />}
    </button>
  );
}
