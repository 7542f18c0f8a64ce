import { acceptCompletion, closeCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import {
  type Ref,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from "react";
import type { RulesMistake } from "../../../client";
import { STYLE_NONCE } from "../../../ui/site";
import type { Complete } from "../rules-api";
import { serverCompletion } from "./completion";
import { rulesLanguage } from "./language";
import { typeOverSelection } from "./type-over";
import "./editor.css";

export interface EditorHandle {
  focus(): void;
  select(range: { readonly from: number; readonly to: number }): void;
}

interface Props {
  readonly ref?: Ref<EditorHandle>;
  readonly label: string;
  readonly placeholder: string;
  /** For one rule in a form: no line numbers, no focus at first, and Enter saves. */
  readonly compact?: boolean;
  readonly text: string;
  /** Those of this very text. While they are unknown, earlier marks move with the edits. */
  readonly mistakes: readonly RulesMistake[] | undefined;
  readonly complete: Complete;
  readonly onChange: (text: string) => void;
  readonly onSave: () => void;
}

const fromOutside = Annotation.define<true>();

export function RulesEditor(props: Props) {
  const { ref, text, mistakes, compact } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const onChange = useEffectEvent(props.onChange);
  const complete = useEffectEvent(props.complete);
  const save = useEffectEvent(() => {
    props.onSave();
    return true;
  });

  const create = useEffectEvent((parent: HTMLElement) => {
    const keys = [
      { key: "Mod-s", run: save },
      { key: "Mod-Enter", run: save },
      { key: "Tab", run: acceptCompletion },
      compact ? { key: "Enter", run: save } : indentWithTab,
    ];
    const extensions = [
      rulesLanguage,
      history(),
      bracketMatching(),
      // An Escape that closes the list must not also close the dialog around the editor.
      Prec.highest(keymap.of([{ key: "Escape", run: closeCompletion, stopPropagation: true }])),
      serverCompletion(complete),
      tooltips({ position: "fixed" }),
      placeholder(props.placeholder),
      compact ? [] : lineNumbers(),
      keymap.of([...keys, ...defaultKeymap, ...historyKeymap]),
      EditorView.cspNonce.of(STYLE_NONCE),
      typeOverSelection,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": props.label, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        const typed = docChanged && !transactions.some((one) => one.annotation(fromOutside));
        if (typed) onChange(state.doc.toString());
      }),
    ];
    const editor = new EditorView({ parent, doc: text, extensions });
    editor.dispatch({ selection: { anchor: editor.state.doc.length } });
    if (!compact) editor.focus();
    return editor;
  });

  useLayoutEffect(() => {
    const editor = host.current && create(host.current);
    view.current = editor;
    return () => editor?.destroy();
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor || editor.state.doc.toString() === text) return;
    const insert = editor.state.toText(text);
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert },
      selection: { anchor: Math.min(editor.state.selection.main.head, insert.length) },
      annotations: fromOutside.of(true),
    });
  }, [text]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !mistakes) return;
    const marks = mistakes.map((mistake) => ({
      ...within(editor, mistake),
      severity: "error" as const,
      message: mistake.message,
    }));
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [mistakes]);

  useImperativeHandle(ref, () => ({
    focus: () => view.current?.focus(),
    select(range) {
      if (!view.current) return;
      const { from, to } = within(view.current, range);
      view.current.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      view.current.focus();
    },
  }));

  return <div ref={host} className="rules-editor" data-compact={compact || undefined} />;
}

function within({ state }: EditorView, { from, to }: Pick<RulesMistake, "from" | "to">) {
  const clamp = (offset: number) => Math.max(0, Math.min(offset, state.doc.length));
  return { from: clamp(from), to: clamp(to) };
}
