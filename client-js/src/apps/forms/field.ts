import { createContext, useContext, useState, useSyncExternalStore } from "react";
import type { AppNode, Json } from "../../protocol";
import { useLink } from "../hooks";
import type { NodeOf } from "../view";

/** FormItem is declared with the properties of every input. */
export interface FieldNode extends AppNode {
  readonly props: NodeOf<"FormItem">["props"];
}

/** What the frame of a field gives the element that takes the focus. */
export interface ControlAttributes {
  readonly id: string;
  readonly disabled?: boolean;
  readonly autoFocus?: boolean;
  readonly "aria-label"?: string;
  readonly "aria-labelledby"?: string;
  readonly "aria-describedby"?: string;
  readonly "aria-invalid"?: boolean;
  readonly "aria-required"?: boolean;
}

export interface ControlProps {
  readonly node: FieldNode;
  readonly control: ControlAttributes;
}

export interface FormAround {
  readonly props: NodeOf<"Form">["props"];
  /** The user has changed something on this page. */
  readonly onEdit: () => void;
  /** A submit waits until the result has been called. */
  readonly holdSubmit: () => () => void;
}

export const FormContext = createContext<FormAround | undefined>(undefined);

/** Reads a property whose shape the server's controller fixes. */
export function shaped<T>(value: Json | undefined): T | undefined {
  return value as T | undefined;
}

/** Sends a change, with the stamp of the draft that the user was looking at. */
export function useSend(node: FieldNode): (sent: Json) => number {
  const link = useLink();
  const form = useContext(FormContext);
  return (sent) => {
    form?.onEdit();
    return link.act(node.id, "change", sent, form?.props.stamp ?? "");
  };
}

/** As `useEcho`: a change shows at once, and until the server has stored it. */
export function useFieldValue<T extends Json>(
  node: FieldNode,
  confirmed: T,
): [T, (value: T) => void] {
  const link = useLink();
  const send = useSend(node);
  const [local, setLocal] = useState<{ value: T; seq: number }>();
  const isPending = useSyncExternalStore(
    link.ack.subscribe,
    () => local !== undefined && local.seq > link.ack.get(),
  );
  const change = (value: T) => {
    if (!node.props.readOnly) setLocal({ value, seq: send(value) });
  };
  return [isPending && local ? local.value : confirmed, change];
}
