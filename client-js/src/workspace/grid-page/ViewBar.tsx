import { IconArrowDown, IconArrowUp, IconX } from "@tabler/icons-react";
import { useId } from "react";
import type { LiveGrid } from "../../client";
import { IconButton } from "../../ui/Button";
import { useStore } from "../../ui/use-store";
import { FilterBox } from "./FilterBox";
import { SearchBox } from "./SearchBox";

interface Props {
  readonly grid: LiveGrid;
  readonly focusGrid: () => void;
}

/** Search, filter and sort. They change this user's view and nobody else's. */
export function ViewBar({ grid, focusGrid }: Props) {
  const { view, nextView, columns, problem } = useStore(grid.state);
  const { search = "", sort = [] } = nextView ?? view;
  const problemId = useId();

  return (
    <div className="view-bar">
      <SearchBox
        applied={view.search ?? ""}
        requested={search}
        onApply={(text) => grid.setView({ search: text || undefined })}
        onLeave={focusGrid}
      />
      <FilterBox
        applied={view.filter ?? ""}
        columns={columns}
        problemId={problem && problemId}
        onApply={(text) => grid.setView({ filter: text || undefined })}
        onLeave={focusGrid}
      />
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
                grid.setView({ sort: sort.filter((other) => other !== key) });
                focusGrid();
              }}
            />
          </span>
        );
      })}
      {problem && (
        <p id={problemId} role="alert" className="callout error view-problem">
          {problem.message}
        </p>
      )}
    </div>
  );
}
