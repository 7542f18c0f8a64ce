import { createContext, useContext, useEffect, useState, useSyncExternalStore } from "react";
import type { AppNode, Json } from "../../protocol";
import { useLink } from "../hooks";
import type { NodeOf } from "../view";
import { resendKept, sendKept } from "./unsent";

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

/** What an upload can do to a press on Save. */
export interface SubmitGate {
  /** A submit waits until the result has been called. */
  readonly hold: () => () => void;
  /** A submit that is waiting does not happen. */
  readonly callOff: () => void;
}

export interface FormAround {
  readonly props: NodeOf<"Form">["props"];
  /** The user has changed something on this page. */
  readonly onEdit: () => void;
  readonly gate: SubmitGate;
}

export const FormContext = createContext<FormAround | undefined>(undefined);

/** Reads a property whose shape the server's controller fixes. */
export function shaped<T>(value: Json | undefined): T | undefined {
  return value as T | undefined;
}

/** Where the browser may keep a field's changes: only those that a stored draft would hold. */
function usePlace({ id, props }: FieldNode): string | undefined {
  const { draft, user } = useContext(FormContext)?.props ?? {};
  if (!draft || props.secret) return undefined;
  // The name is for when the markup has changed, and the id is another field's.
  return `unsent ${JSON.stringify([draft, user, id, props.accessibleName])}`;
}

/** Sends what was typed into the field on a page that closed before it could. */
export function useResend(node: FieldNode): void {
  const link = useLink();
  const place = usePlace(node);
  useEffect(() => {
    if (place) resendKept(link, node.id, place);
  }, [link, node.id, place]);
}

/** Sends a change, with the stamp of the draft that the user was looking at. */
export function useSend(node: FieldNode): (sent: Json) => number {
  const link = useLink();
  const form = useContext(FormContext);
  const place = usePlace(node);
  return (sent) => {
    const stamp = form?.props.stamp ?? "";
    form?.onEdit();
    return place
      ? sendKept(link, node.id, place, { sent, stamp })
      : link.act(node.id, "change", sent, stamp);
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
