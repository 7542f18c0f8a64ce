import { IconX } from "@tabler/icons-react";
import { useId } from "react";
import type { ColumnInfo, Person } from "../../client";
import { IconButton } from "../../ui/Button";
import { Select } from "../../ui/inputs";
import type { Filters } from "./history-api";
import { instantOf } from "./times";

/** A time is given to the minute, and "until" includes all of it. */
const REST_OF_MINUTE_MILLIS = 59_999;

interface Props {
  readonly filters: Filters;
  readonly people: readonly Person[];
  readonly columns: readonly Pick<ColumnInfo, "id" | "name">[];
  readonly onChange: (filters: Filters) => void;
}

export function TimelineFilters({ filters, people, columns, onChange }: Props) {
  const id = useId();
  const change = (part: Filters) => onChange({ ...filters, ...part });
  const optionsOf = (things: Props["columns"]) => things.map(({ id, name }) => [id, name] as const);

  return (
    <div className="timeline-filters">
      <Select
        aria-label="Person"
        value={filters.user ?? ""}
        options={[["", "Everyone"], ...optionsOf(people)]}
        onChange={(user) => change({ user: user || undefined })}
      />
      <Select
        hidden={columns.length === 0}
        aria-label="Column"
        value={filters.column ?? ""}
        options={[["", "All columns"], ...optionsOf(columns)]}
        onChange={(column) => change({ column: column || undefined })}
      />
      <div className="timeline-times">
        <label htmlFor={`${id}-since`}>From</label>
        <input
          id={`${id}-since`}
          type="datetime-local"
          className="select"
          onChange={({ target }) => change({ since: instantOf(target.value) })}
        />
        <label htmlFor={`${id}-until`}>Until</label>
        <input
          id={`${id}-until`}
          type="datetime-local"
          className="select"
          onChange={({ target }) =>
            change({ until: instantOf(target.value, REST_OF_MINUTE_MILLIS) })
          }
        />
      </div>
      {filters.row !== undefined && (
        <span className="sort-chip">
          {filters.column ? "One cell's history" : "One row's history"}
          <IconButton
            label="Show all history"
            icon={IconX}
            onPress={() => change({ row: undefined, column: undefined })}
          />
        </span>
      )}
    </div>
  );
}
