import { IconMenu2, IconX } from "@tabler/icons-react";
import {
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useId,
  useMemo,
  useState,
} from "react";
import { createPortal } from "react-dom";
import { Button } from "../../../ui/Button";
import { theme } from "../../../ui/theme";
import { useStore } from "../../../ui/use-store";
import { address, pictureOf } from "../../address";
import { useElement } from "../../element";
import { hasSlot, Slot } from "../../Node";
import { sizeIndex } from "../../style/screen";
import type { AnyNode, NodeOf, ViewProps } from "../../view";
import { Anchor } from "./Anchor";
import { useStack } from "./containers";
import { InBarContext } from "./links";
import { Themed } from "./Theme";

/** Where the links are. On a narrow screen they fold away under the header. */
type NavPlace = "none" | "header" | "below" | "side" | "folded";

type Dock = HTMLElement | null;

interface Shell {
  readonly app: NodeOf<"App">;
  readonly navPlace: NavPlace;
  /** The side reaches the top of the window, so the logo goes there. */
  readonly hasLogoAtSide: boolean;
  readonly docks: { readonly header: Dock; readonly nav: Dock; readonly footer: Dock };
  /** What the header shows of the navigation, before and after its title. */
  readonly navButton: ReactNode;
  readonly navInHeader: ReactNode;
}

const ShellContext = createContext<Shell | undefined>(undefined);

function navPlaceOf(layout: string, isNarrow: boolean): NavPlace {
  if (isNarrow) return "folded";
  if (layout.startsWith("vertical")) return "side";
  return layout.startsWith("horizontal") ? "below" : "header";
}

/** An App's layout. Its header, links and footer come from among its children, through portals. */
export function AppShell({ node, children }: ViewProps<"App"> & { readonly children: ReactNode }) {
  const { layout = "condensed-sticky", scrollWholePage = layout !== "desktop" } = node.props;
  const parts = (node.props.parts ?? []) as readonly string[];
  const isNarrow = useStore(sizeIndex) < 2;
  const navPlace = parts.includes("NavPanel") ? navPlaceOf(layout, isNarrow) : "none";
  const [header, setHeader] = useState<Dock>(null);
  const [nav, setNav] = useState<Dock>(null);
  const [footer, setFooter] = useState<Dock>(null);
  const [isUnfolded, setUnfolded] = useState(false);
  const navId = useId();
  useEffect(() => address.subscribe(() => setUnfolded(false)), []);

  const shell = useMemo(
    (): Shell => ({
      app: node,
      navPlace,
      hasLogoAtSide: navPlace === "side" && layout !== "vertical-full-header",
      docks: { header, nav, footer },
      navButton: navPlace === "folded" && (
        <Button
          variant="quiet"
          icon={isUnfolded ? IconX : IconMenu2}
          aria-label="Menu"
          aria-expanded={isUnfolded}
          aria-controls={navId}
          data-icon-only
          onPress={() => setUnfolded(!isUnfolded)}
        />
      ),
      navInHeader: navPlace === "header" && <div ref={setNav} className="app-nav-in-header" />,
    }),
    [node, navPlace, layout, header, nav, footer, isUnfolded, navId],
  );
  const hasLogo = logoOf(node, "light") || hasSlot(node, "logoTemplate");
  const needsBar =
    navPlace === "header" || navPlace === "folded" || (hasLogo && !shell.hasLogoAtSide);

  return (
    <ShellContext value={shell}>
      <div
        className="app"
        data-layout={layout}
        data-nav={navPlace}
        data-sticky={/sticky|full-header/.test(layout) || undefined}
        data-fixed={!scrollWholePage || undefined}
      >
        <div className="app-top">
          <div ref={setHeader} />
          {needsBar && !parts.includes("AppHeader") && (
            <header className="app-row app-header">
              {shell.navButton}
              <Brand title={node.props.name} />
              {shell.navInHeader}
            </header>
          )}
          {navPlace === "below" && <div ref={setNav} className="app-nav-below" />}
          {navPlace === "folded" && (
            <div ref={setNav} id={navId} className="app-nav-folded" hidden={!isUnfolded} />
          )}
        </div>
        {navPlace === "side" && <div ref={setNav} className="app-side" />}
        <main {...useStack(node, "app-main", "column")}>{children}</main>
        <div ref={setFooter} className="app-bottom" />
      </div>
    </ShellContext>
  );
}

function logoOf(app: NodeOf<"App">, tone: "light" | "dark"): string | undefined {
  return app.props[`logo-${tone}`] ?? app.props.logo;
}

interface BrandProps {
  /** The part whose `logoTemplate` comes before the App's logo. */
  readonly part?: AnyNode;
  readonly showsAppLogo?: boolean;
  readonly title?: ReactNode;
}

function Brand({ part, showsAppLogo = true, title }: BrandProps) {
  const shell = useContext(ShellContext);
  const app = showsAppLogo ? shell?.app : undefined;
  const tone = useStore(theme);
  const author = [part, app].find((each) => each && hasSlot(each, "logoTemplate"));
  const picture = app && logoOf(app, tone);
  if (!author && !picture && !title) return null;
  return (
    <div className="app-brand">
      {author ? (
        <Slot node={author} name="logoTemplate" />
      ) : (
        picture && <img src={pictureOf(picture)} alt={title ? "" : "Logo"} />
      )}
      {title}
    </div>
  );
}

function Docked({
  node,
  at,
  children,
}: {
  readonly node: AnyNode;
  readonly at: keyof Shell["docks"];
  readonly children: ReactNode;
}) {
  const dock = useContext(ShellContext)?.docks[at];
  if (!node.props.docked) return children;
  // The wrappers of the behaviours stay behind, where the tag was written.
  const isShown = dock && node.props.displayWhen !== false;
  return isShown ? createPortal(<Themed>{children}</Themed>, dock) : null;
}

function AppHeader({ node }: ViewProps<"AppHeader">) {
  const { title, showLogo = true, docked } = node.props;
  const shell = useContext(ShellContext);
  const heading = hasSlot(node, "titleTemplate") ? (
    <Slot node={node} name="titleTemplate" />
  ) : (
    title && <Anchor to="/">{title}</Anchor>
  );
  return (
    <Docked node={node} at="header">
      <header {...useStack(node, "app-header", "row")} title={undefined}>
        {docked && shell?.navButton}
        <Brand part={node} showsAppLogo={showLogo && !shell?.hasLogoAtSide} title={heading} />
        {docked && shell?.navInHeader}
        <Slot node={node} />
        {hasSlot(node, "profileMenuTemplate") && (
          <div className="app-row app-profile">
            <Slot node={node} name="profileMenuTemplate" />
          </div>
        )}
      </header>
    </Docked>
  );
}

function NavPanel({ node }: ViewProps<"NavPanel">) {
  const shell = useContext(ShellContext);
  const place = node.props.docked ? shell?.navPlace : undefined;
  const isBar = place === "header" || place === "below";
  const hasLogo = place === "side" && shell?.hasLogoAtSide;
  return (
    <Docked node={node} at="nav">
      <nav {...useElement(node, isBar ? "app-nav app-nav-bar" : "app-nav")}>
        {hasLogo && (
          <Brand
            part={node}
            title={hasSlot(node, "logoTemplate") ? undefined : shell.app.props.name}
          />
        )}
        <InBarContext value={isBar}>
          <Slot node={node} />
        </InBarContext>
        {hasSlot(node, "footerTemplate") && (
          <div className="app-nav-end">
            <Slot node={node} name="footerTemplate" />
          </div>
        )}
      </nav>
    </Docked>
  );
}

function Footer({ node }: ViewProps<"Footer">) {
  return (
    <Docked node={node} at="footer">
      <footer
        data-loose={node.props.sticky === false || undefined}
        {...useStack(node, "app-footer", "row")}
      >
        <Slot node={node} />
      </footer>
    </Docked>
  );
}

export const shellViews = { AppHeader, NavPanel, Footer };
