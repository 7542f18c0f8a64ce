import { EditorView } from "@codemirror/view";

/**
 * Replaces a selection with what is typed. Left to itself, Chrome would carry the selection's
 * colour over in an inline style, which the content security policy reports as a violation.
 */
export const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const selection = getSelection();
    if (inputType !== "insertText" || !data || !selection || selection.isCollapsed) return false;
    // The editor's state may not yet have heard of the latest selection.
    const range = selection.getRangeAt(0);
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const insert = view.state.toText(data);
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});
