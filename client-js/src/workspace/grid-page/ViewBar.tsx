import { IconArrowDown, IconArrowUp, IconFilterPlus, IconX } from "@tabler/icons-react";
import { useId } from "react";
import { IconButton } from "../../ui/Button";
import { useStore } from "../../ui/use-store";
import { ColumnsButton } from "./columns/ColumnManager";
import { FilterBox } from "./FilterBox";
import { below, usePage } from "./page-context";
import { SearchBox } from "./search/SearchBox";
import { ViewMenu } from "./view/ViewMenu";

/** Saved views, search, filter, sort and columns. They change this user's screen and nobody else's. */
export function ViewBar() {
  const { grid, personal, controller, focusGrid, show } = usePage();
  const { view, nextView, problem, status } = useStore(grid.state);
  const { columns, layout } = useStore(personal.state);
  const { sort = [] } = layout;
  const problemId = useId();
  // A view that has lost a column is on its way to being mended.
  const refusal = status === "failed" && nextView ? undefined : problem;

  function buildFilter(button: Element) {
    const column = grid.state.get().columns[controller.state.get().cursor.column];
    if (column) show({ kind: "filter", column: column.id, at: below(button) });
  }

  return (
    <div className="view-bar">
      <ViewMenu />
      <SearchBox />
      <div className="filter-tools">
        <FilterBox
          applied={view.filter ?? ""}
          columns={columns}
          problemId={refusal && problemId}
          onApply={(filter) => personal.change({ filter })}
          onLeave={focusGrid}
        />
        <IconButton
          variant="outline"
          label="Build a filter"
          icon={IconFilterPlus}
          aria-haspopup="dialog"
          onPress={({ target }) => buildFilter(target)}
        />
      </div>
      {sort.map((key) => {
        const name = columns.find(({ id }) => id === key.column)?.name;
        const Arrow = key.desc ? IconArrowDown : IconArrowUp;
        return (
          <span key={key.column} className="sort-chip">
            <Arrow aria-hidden size={14} />
            <span className="truncate">{name}</span>
            <IconButton
              label={`Stop sorting by ${name}`}
              icon={IconX}
              onPress={() => {
                personal.change({ sort: sort.filter((other) => other !== key) });
                focusGrid();
              }}
            />
          </span>
        );
      })}
      <ColumnsButton />
      {refusal && (
        <p id={problemId} role="alert" className="callout error view-problem">
          {refusal.message}
        </p>
      )}
    </div>
  );
}
