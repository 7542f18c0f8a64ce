import { Tabs as AriaTabs, Tab, TabList, TabPanel } from "react-aria-components";
import { useElement } from "../../element";
import { useEcho, useNode } from "../../hooks";
import { hasSlot, Slot } from "../../Node";
import type { ViewProps } from "../../view";
import { useStack } from "./containers";

export function Tabs({ node }: ViewProps<"Tabs">) {
  const { orientation, tabAlignment, distributeEvenly, active = "" } = node.props;
  const [selected, select] = useEcho(node.id, "select", active);
  const { "aria-label": name, ...element } = useElement(node, "app-tabs");
  const tabs = (node.props.tabs ?? []) as readonly string[];
  return (
    <div {...element}>
      <AriaTabs
        className="app-tabs-frame"
        orientation={orientation === "vertical" ? "vertical" : "horizontal"}
        isDisabled={node.props.enabled === false}
        selectedKey={selected}
        onSelectionChange={(key) => key !== selected && select(String(key))}
      >
        <TabList
          aria-label={name}
          className="app-tab-list"
          data-align={distributeEvenly ? "stretch" : tabAlignment}
        >
          {tabs.map((id) => (
            <Header key={id} id={id} />
          ))}
        </TabList>
        <Slot node={node} />
      </AriaTabs>
    </div>
  );
}

function Header({ id }: { readonly id: string }) {
  const item = useNode(id);
  return (
    <Tab id={id} className="app-tab" isDisabled={item?.props.enabled === false}>
      {item && hasSlot(item, "header") ? (
        <Slot node={item} name="header" />
      ) : (
        String(item?.props.label ?? "")
      )}
    </Tab>
  );
}

/** The server decides whether a hidden tab has content. */
export function TabItem({ node }: ViewProps<"TabItem">) {
  const element = useStack(node, "app-stack", "column");
  return (
    <TabPanel id={node.id} className="app-tab-panel" shouldForceMount>
      <div {...element}>
        <Slot node={node} />
      </div>
    </TabPanel>
  );
}
