import { useEffect, useState } from "react";
import { sameValue } from "../../client";
import type { GridController } from "../controller";
import type { Draft } from "../drafting";
import type { Choice } from "./column-editor";

const PAUSE_MILLIS = 80;

/** What the column's own editor offers the draft's cell. It is empty until that is known. */
export function useOwnChoices(
  grid: GridController,
  draft: Draft | undefined,
  search: string,
): readonly Choice[] | undefined {
  const editor = draft && grid.editorFor(draft.column);
  const rowId = draft?.rowId;
  const cell = editor && `${rowId} ${draft.column.id}`;
  const [found, setFound] = useState<{ cell?: string; choices?: readonly Choice[] }>();
  if (found && found.cell !== cell) setFound(undefined);

  useEffect(() => {
    if (!editor) return undefined;
    let wanted = true;
    const timer = setTimeout(
      async () => {
        // Saving says why, if the choices cannot be had.
        const choices = await editor.find(rowId, search).catch(() => []);
        if (!wanted) return;
        setFound({ cell, choices });
        showLabel(grid, choices ?? []);
      },
      search ? PAUSE_MILLIS : 0,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [grid, editor, cell, rowId, search]);

  return editor && (found ? found.choices : []);
}

/** A draft opens with the cell's value. Until it is typed in, the value's label is better. */
function showLabel(grid: GridController, choices: readonly Choice[]): void {
  const { text, openedWith, base = null } = grid.state.get().draft ?? {};
  const choice = choices.find(({ value }) => sameValue(value, base));
  if (choice && base !== null && text === openedWith) {
    grid.editor.change({ text: choice.label, openedWith: choice.label, choice });
  }
}
