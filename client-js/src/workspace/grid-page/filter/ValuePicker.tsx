import { IconSearch } from "@tabler/icons-react";
import { type KeyboardEvent, useState } from "react";
import { ListBox, ListBoxItem, type Selection } from "react-aria-components";
import { type ColumnInfo, cellText, Limits, type ValuesAnswer } from "../../../client";
import { Button } from "../../../ui/Button";
import { byName, formatCount } from "../../../ui/format";
import { TickBox } from "../Tick";
import { useRead } from "../use-read";
import { ALL_VALUES, type Picks } from "./column-filter";
import type { Literal } from "./filter-text";

const LISTED_VALUES = 200;

interface Entry {
  readonly id: string;
  readonly value: Literal | null;
  readonly name: string;
  readonly count: number;
}

interface Props {
  readonly column: ColumnInfo;
  /** The rest of the filter. Only the rows that pass it are counted. */
  readonly filter: string | undefined;
  readonly picks: Picks;
  readonly onChange: (picks: Picks) => void;
}

/** A column's values with their counts, to tick those that stay. */
export function ValuePicker({ column, filter, picks, onChange }: Props) {
  const [search, setSearch] = useState("");
  const { answer, problem, waiting } = useRead({
    type: "values",
    view: { filter },
    column: column.id,
    search,
    limit: LISTED_VALUES,
  });
  const entries = answer ? entriesOf(column, answer, search === "") : [];
  const ticked = entries.filter(({ value }) => picks.values.includes(value) !== picks.exclude);

  function select(keys: Selection) {
    const isPicked = ({ id }: Entry) => (keys === "all" || keys.has(id)) !== picks.exclude;
    const unlisted = picks.values.filter(
      (value) => !entries.some((entry) => entry.value === value),
    );
    onChange({
      ...picks,
      values: [...unlisted, ...entries.filter(isPicked).map(({ value }) => value)],
    });
  }

  function keepOnlyListed() {
    if (!waiting) onChange({ exclude: false, values: entries.map(({ value }) => value) });
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Enter" || !search || event.nativeEvent.isComposing) return;
    event.preventDefault();
    keepOnlyListed();
  }

  return (
    <div className="value-picker">
      <div className="list-tools">
        <span className="field">
          <IconSearch aria-hidden size={15} />
          <input
            aria-label="Find a value"
            placeholder="Find a value"
            maxLength={Limits.SEARCH_CHARACTERS}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
            onKeyDown={onKeyDown}
          />
        </span>
        {search ? (
          <Button variant="quiet" onPress={keepOnlyListed}>
            Only these
          </Button>
        ) : (
          <>
            <Button variant="quiet" onPress={() => onChange(ALL_VALUES)}>
              All
            </Button>
            <Button variant="quiet" onPress={() => onChange({ exclude: false, values: [] })}>
              None
            </Button>
          </>
        )}
      </div>
      <ListBox
        aria-label="Values"
        className="value-list"
        selectionMode="multiple"
        escapeKeyBehavior="none"
        items={entries}
        selectedKeys={ticked.map(({ id }) => id)}
        onSelectionChange={select}
        renderEmptyState={() => (
          <p className="hint">
            {waiting ? "Counting…" : (problem?.message ?? "No value matches.")}
          </p>
        )}
      >
        {({ name, count }) => (
          <ListBoxItem className="tick" textValue={name}>
            <TickBox />
            <span className="truncate">{name}</span>
            <span className="hint">{formatCount(count)}</span>
          </ListBoxItem>
        )}
      </ListBox>
      {answer?.more && <p className="hint">These are the commonest values. Search for others.</p>}
    </div>
  );
}

function entriesOf({ type }: ColumnInfo, answer: ValuesAnswer, withEmpty: boolean): Entry[] {
  const filled = answer.values
    .flatMap(({ value, count }) =>
      typeof value === "object"
        ? []
        : { id: `=${value}`, value, name: cellText(type, value), count },
    )
    .sort((a, b) => (typeof a.value === "number" ? a.value - Number(b.value) : byName(a, b)));
  const empty = { id: "empty", value: null, name: "(Empty)", count: answer.empty };
  return withEmpty && answer.empty > 0 ? [empty, ...filled] : filled;
}
