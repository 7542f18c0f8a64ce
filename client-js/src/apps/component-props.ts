// Generated from the components' declarations by ops/generate-types. Do not edit.

import type { Json } from "../protocol";

export interface CommonProps {
  readonly "enabled"?: boolean;
  readonly "testId"?: string;
}

export interface PropsByType {
  App: {
    readonly "name"?: string;
    readonly "denied"?: Json;
  };
  Button: {
    readonly "label"?: string;
  };
  Fragment: {
  };
  Items: {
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
  };
  Slot: {
  };
  TextNode: {
    readonly "value"?: string;
  };
}
