import { type KeyboardEvent, type ReactNode, useMemo } from "react";
import { Rights } from "../../client";
import { ColumnContext, type ColumnControls, MatchContext } from "../../grid/column-context";
import { matchPattern } from "../../grid/matches";
import { useStore } from "../../ui/use-store";
import { useMay } from "../client-context";
import { fitColumn, moveColumn, resizeColumn, shownIds } from "./columns/column-actions";
import { columnsIn } from "./filter/filter-text";
import { below, usePage } from "./page-context";

/** Holds the grid, and tells it the user's column setup and what to mark. */
export function GridArea({ children }: { readonly children: ReactNode }) {
  const page = usePage();
  const { grid, personal, controller, show } = page;
  const { layout, columns, highlight } = useStore(personal.state);
  const { nextView, view } = useStore(grid.state);
  const mayBuild = useMay(Rights.BUILD);

  const setup = useMemo(() => {
    const controls: ColumnControls = {
      openMenu: (column, x, y) => page.show({ kind: "columnMenu", column, at: { x, y } }),
      select: (column, extend) =>
        page.controller.selectColumn(shownIds(page).indexOf(column), extend),
      resize: (column, width) => resizeColumn(page, column, width),
      fit: (column) => fitColumn(page, column),
      move: (column, before) => moveColumn(page, column, before),
      add: mayBuild ? () => page.show({ kind: "add" }) : undefined,
    };
    const filtered = columnsIn(layout.filter ?? "", columns).map(({ id }) => id);
    return { widths: layout.widths ?? {}, frozen: layout.frozen ?? 0, filtered, controls };
  }, [page, layout, columns, mayBuild]);

  const marked = view.search ?? highlight;
  const pattern = useMemo(() => matchPattern(marked), [marked]);

  function onKeyDown({ key, altKey, ctrlKey, metaKey, nativeEvent, currentTarget }: KeyboardEvent) {
    const { cursor, draft } = controller.state.get();
    const column = grid.state.get().columns[cursor.column];
    if (key !== "ArrowUp" || !altKey || ctrlKey || metaKey || draft || !column) return;
    nativeEvent.preventDefault();
    const header = currentTarget.querySelector(
      `.grid-column[aria-colindex="${cursor.column + 2}"]`,
    );
    const anchor = header ?? currentTarget.querySelector(".grid-gutter") ?? currentTarget;
    show({ kind: "columnMenu", column: column.id, at: below(anchor) });
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the grid inside.
    <div className="grid-area" data-updating={nextView ? true : undefined} onKeyDown={onKeyDown}>
      <ColumnContext value={setup}>
        <MatchContext value={pattern}>{children}</MatchContext>
      </ColumnContext>
    </div>
  );
}
