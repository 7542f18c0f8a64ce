import { type ChangeEvent, useContext, useLayoutEffect, useRef, useState } from "react";
import { useTold } from "../hooks";
import type { Lost } from "./FieldFrame";
import { type FieldNode, FormContext, shaped, useFieldValue } from "./field";

type Box = HTMLInputElement | HTMLTextAreaElement;

/** Changes only the part that differs, so that the caret stays with its text. */
function showText(box: Box, text: string): void {
  const old = box.value;
  if (old === text) return;
  const shortest = Math.min(old.length, text.length);
  let start = 0;
  while (start < shortest && old[start] === text[start]) start++;
  let end = 0;
  while (start + end < shortest && old.at(-1 - end) === text.at(-1 - end)) end++;
  const middle = text.slice(start, text.length - end);
  box.setRangeText(middle, start, old.length - end, old === "" ? "end" : "preserve");
}

/** The attributes of a box whose text the server owns. */
export function useTyping<Element extends Box>(node: FieldNode) {
  const ref = useRef<Element>(null);
  const stamp = useContext(FormContext)?.props.stamp;
  const [stored, change] = useFieldValue<string>(node, node.props.text ?? "");
  const [typed, setTyped] = useState<{ text: string; stamp?: string }>();
  // Somebody who is typing keeps their text on screen, and is told of the other's.
  const isContested = shaped<Lost>(node.props.lost)?.late === false;
  const text = isContested && typed && typed.stamp === stamp ? typed.text : stored;

  useLayoutEffect(() => {
    if (ref.current) showText(ref.current, text);
  });
  useTold(node.id, "insert", ({ args }) => {
    const box = ref.current;
    if (!box) return;
    const [inserted] = shaped<readonly string[]>(args) ?? [];
    box.setRangeText(inserted ?? "", box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
    change(box.value);
  });

  return {
    ref,
    placeholder: node.props.placeholder,
    readOnly: node.props.readOnly,
    maxLength: node.props.limit,
    onInput: ({ currentTarget }: Pick<ChangeEvent<Element>, "currentTarget">) => {
      setTyped({ text: currentTarget.value, stamp });
      change(currentTarget.value);
    },
    onBlur: () => setTyped(undefined),
  };
}
