import type { ComponentType } from "react";
import type { AppNode, JsonObject } from "../protocol";
import type { CommonProps, PropsByType } from "./component-props";

/** A node of one type, with the properties that its declaration on the server gives it. */
export interface NodeOf<Type extends keyof PropsByType> extends AppNode {
  readonly props: JsonObject & CommonProps & PropsByType[Type];
}

/** A node of any type. */
export interface AnyNode extends AppNode {
  readonly props: JsonObject & CommonProps;
}

export interface ViewProps<Type extends keyof PropsByType> {
  readonly node: NodeOf<Type>;
}

export type Views = { readonly [Type in keyof PropsByType]: ComponentType<ViewProps<Type>> };
