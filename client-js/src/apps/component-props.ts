// Generated from the components' declarations by ops/generate-types. Do not edit.

import type { Json } from "../protocol";

export interface CommonProps {
  readonly "enabled"?: boolean;
  readonly "testId"?: string;
  readonly "variant"?: string;
  readonly "width"?: string;
  readonly "height"?: string;
  readonly "minWidth"?: string;
  readonly "maxWidth"?: string;
  readonly "minHeight"?: string;
  readonly "maxHeight"?: string;
  readonly "padding"?: string;
  readonly "margin"?: string;
  readonly "border"?: string;
  readonly "paddingHorizontal"?: string;
  readonly "marginHorizontal"?: string;
  readonly "borderHorizontal"?: string;
  readonly "paddingVertical"?: string;
  readonly "marginVertical"?: string;
  readonly "borderVertical"?: string;
  readonly "paddingTop"?: string;
  readonly "marginTop"?: string;
  readonly "borderTop"?: string;
  readonly "paddingRight"?: string;
  readonly "marginRight"?: string;
  readonly "borderRight"?: string;
  readonly "paddingBottom"?: string;
  readonly "marginBottom"?: string;
  readonly "borderBottom"?: string;
  readonly "paddingLeft"?: string;
  readonly "marginLeft"?: string;
  readonly "borderLeft"?: string;
  readonly "color"?: string;
  readonly "textColor"?: string;
  readonly "backgroundColor"?: string;
  readonly "horizontalAlignment"?: string;
  readonly "verticalAlignment"?: string;
  readonly "wrapContent"?: boolean;
  readonly "canShrink"?: boolean;
  readonly "gap"?: string;
  readonly "rowGap"?: string;
  readonly "columnGap"?: string;
  readonly "top"?: string;
  readonly "right"?: string;
  readonly "bottom"?: string;
  readonly "left"?: string;
  readonly "position"?: string;
  readonly "zIndex"?: string;
  readonly "alignSelf"?: string;
  readonly "alignItems"?: string;
  readonly "justifyContent"?: string;
  readonly "overflow"?: string;
  readonly "overflowX"?: string;
  readonly "overflowY"?: string;
  readonly "background"?: string;
  readonly "borderColor"?: string;
  readonly "borderStyle"?: string;
  readonly "borderWidth"?: string;
  readonly "borderRadius"?: string;
  readonly "boxShadow"?: string;
  readonly "outline"?: string;
  readonly "opacity"?: string;
  readonly "cursor"?: string;
  readonly "transform"?: string;
  readonly "transition"?: string;
  readonly "zoom"?: string;
  readonly "direction"?: string;
  readonly "fontFamily"?: string;
  readonly "fontSize"?: string;
  readonly "fontWeight"?: string;
  readonly "fontStyle"?: string;
  readonly "fontVariant"?: string;
  readonly "lineHeight"?: string;
  readonly "letterSpacing"?: string;
  readonly "wordSpacing"?: string;
  readonly "textAlign"?: string;
  readonly "textAlignLast"?: string;
  readonly "textIndent"?: string;
  readonly "textTransform"?: string;
  readonly "textShadow"?: string;
  readonly "textDecoration"?: string;
  readonly "textDecorationLine"?: string;
  readonly "textDecorationColor"?: string;
  readonly "textDecorationStyle"?: string;
  readonly "textDecorationThickness"?: string;
  readonly "textUnderlineOffset"?: string;
  readonly "whiteSpace"?: string;
  readonly "wordBreak"?: string;
  readonly "wordWrap"?: string;
  readonly "lineBreak"?: string;
  readonly "writingMode"?: string;
  readonly "userSelect"?: string;
  readonly "style"?: string;
}

export interface PropsByType {
  App: {
    readonly "name"?: string;
    readonly "denied"?: Json;
  };
  Button: {
    readonly "label"?: string;
    readonly "variant"?: string;
    readonly "themeColor"?: string;
    readonly "size"?: string;
    readonly "icon"?: string;
    readonly "type"?: string;
    readonly "iconPosition"?: string;
    readonly "contentPosition"?: string;
    readonly "orientation"?: string;
    readonly "contextualLabel"?: string;
    readonly "autoFocus"?: boolean;
  };
  CHStack: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
  };
  CVStack: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
  };
  Card: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
    readonly "orientation"?: string;
    readonly "title"?: string;
    readonly "subtitle"?: string;
    readonly "linkTo"?: string;
    readonly "avatarUrl"?: string;
    readonly "showAvatar"?: boolean;
    readonly "avatarSize"?: string;
  };
  ContentSeparator: {
    readonly "orientation"?: string;
    readonly "thickness"?: string;
    readonly "length"?: string;
  };
  FlowLayout: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
  };
  Fragment: {
  };
  H1: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
  };
  H2: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
  };
  H3: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
  };
  H4: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
  };
  H5: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
  };
  H6: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
  };
  HStack: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
  };
  Heading: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
    readonly "level"?: string;
  };
  Items: {
  };
  Link: {
    readonly "to"?: string;
    readonly "label"?: string;
    readonly "icon"?: string;
    readonly "active"?: boolean;
    readonly "target"?: string;
    readonly "noIndicator"?: boolean;
  };
  ModalDialog: {
    readonly "title"?: string;
    readonly "fullScreen"?: boolean;
    readonly "closeButtonVisible"?: boolean;
    readonly "closeOnClickAway"?: boolean;
    readonly "open"?: boolean;
  };
  NavLink: {
    readonly "to"?: string;
    readonly "label"?: string;
    readonly "icon"?: string;
    readonly "active"?: boolean;
    readonly "target"?: string;
    readonly "exact"?: boolean;
    readonly "displayActive"?: boolean;
    readonly "vertical"?: boolean;
  };
  NavPanel: {
  };
  Page: {
    readonly "current"?: boolean;
    readonly "denied"?: Json;
  };
  Pages: {
    readonly "missing"?: boolean;
  };
  Root: {
    readonly "title"?: string;
    readonly "path"?: string;
    readonly "questions"?: Json;
    readonly "icons"?: Json;
  };
  Slot: {
  };
  SpaceFiller: {
  };
  Stack: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
    readonly "orientation"?: string;
  };
  Text: {
    readonly "value"?: string;
    readonly "maxLines"?: number;
    readonly "ellipses"?: boolean;
    readonly "preserveLinebreaks"?: boolean;
    readonly "variant"?: string;
    readonly "overflowMode"?: string;
    readonly "breakMode"?: string;
  };
  TextNode: {
    readonly "value"?: string;
  };
  VStack: {
    readonly "reverse"?: boolean;
    readonly "itemWidth"?: string;
  };
}
