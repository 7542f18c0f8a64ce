import { containerViews } from "./containers";
import { linkViews } from "./links";
import { Markdown } from "./Markdown";
import { menuViews } from "./menus";
import { NavGroup } from "./NavGroup";
import { pictureViews } from "./pictures";
import { Splitter } from "./Splitter";
import { shellViews } from "./shell";
import { TableOfContents } from "./TableOfContents";
import { TabItem, Tabs } from "./Tabs";
import { Theme, ToneChangerButton } from "./Theme";
import { textViews } from "./texts";

export const lookViews = {
  ...containerViews,
  ...linkViews,
  ...menuViews,
  ...pictureViews,
  ...shellViews,
  ...textViews,
  Markdown,
  NavGroup,
  Splitter,
  HSplitter: Splitter,
  VSplitter: Splitter,
  TableOfContents,
  Tabs,
  TabItem,
  Theme,
  ToneChangerButton,
};
