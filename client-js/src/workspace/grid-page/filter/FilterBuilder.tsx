import { IconPlus } from "@tabler/icons-react";
import { type SubmitEvent, useState } from "react";
import { Dialog } from "react-aria-components";
import type { ColumnInfo } from "../../../client";
import { Button } from "../../../ui/Button";
import { Select } from "../../../ui/inputs";
import { useStore } from "../../../ui/use-store";
import { PopoverAt } from "../PopoverAt";
import { type Point, usePage } from "../page-context";
import { inOrder } from "../view/layouts";
import { ConditionFields } from "./ConditionFields";
import { OPERATORS, readColumnFilter, writeColumnFilter } from "./column-filter";
import { blankDraft, draftOf, readDraft } from "./condition-draft";
import { joinClauses, namesIn } from "./filter-text";
import { ValuePicker } from "./ValuePicker";

const JOINTS = [
  ["and", "All of these"],
  ["or", "Any of these"],
] as const;

interface Props {
  readonly column: ColumnInfo;
  readonly onClose: () => void;
}

/** Edits one column's part of the typed filter, and leaves the rest of it alone. */
export function FilterBuilder({ column, at, onClose }: Props & { readonly at: Point }) {
  const { personal, show } = usePage();
  const { columns, layout } = useStore(personal.state);
  const choices = inOrder(columns, layout.order).map(({ id, name }) => [id, name] as const);
  return (
    <PopoverAt className="filter-builder" at={at} onClose={onClose}>
      <Dialog aria-label={`Filter by ${column.name}`} className="stack">
        <div className="filter-title">
          <h2>Filter by</h2>
          <Select
            aria-label="Column"
            value={column.id}
            options={choices}
            onChange={(id) => show({ kind: "filter", column: id, at })}
          />
        </div>
        <FilterForm key={`${column.id} ${column.type}`} column={column} onClose={onClose} />
      </Dialog>
    </PopoverAt>
  );
}

function FilterForm({ column, onClose }: Props) {
  const { personal } = usePage();
  const { filter = "" } = useStore(personal.state).layout;
  const { found, others } = readColumnFilter(column, filter);
  const [firstOperator] = OPERATORS[column.type];
  const [drafts, setDrafts] = useState(() => {
    const known = found.conditions.map(draftOf);
    return known.length > 0 || !firstOperator ? known : [blankDraft(firstOperator)];
  });
  const [joint, setJoint] = useState(found.joint);
  const [picks, setPicks] = useState(found.picks);
  const [error, setError] = useState<string>();
  // Choosing another column must leave the focus in the list of columns.
  const [takesFocus] = useState(() => !document.activeElement?.closest(".filter-title"));
  const typed = others.filter((clause) => namesIn(clause).includes(column.name));

  function finish(clauses: readonly string[]) {
    personal.change({ filter: joinClauses([...others, ...clauses]) });
    onClose();
  }

  function apply(event: SubmitEvent) {
    event.preventDefault();
    const read = drafts.flatMap((draft) => readDraft(column.type, draft) ?? []);
    const mistake = read.find((result) => typeof result === "string");
    const conditions = read.filter((result) => typeof result !== "string");
    setError(mistake);
    if (!mistake) finish(writeColumnFilter(column, { conditions, joint, picks }));
  }

  return (
    <form className="stack" onSubmit={apply}>
      {drafts.length > 1 && (
        <Select aria-label="Rows must meet" value={joint} options={JOINTS} onChange={setJoint} />
      )}
      {drafts.map((draft, index) => (
        <ConditionFields
          key={draft.key}
          type={column.type}
          draft={draft}
          autoFocus={takesFocus || index > 0}
          onChange={(next) => setDrafts(drafts.with(index, next))}
          onRemove={drafts.length > 1 ? () => setDrafts(drafts.toSpliced(index, 1)) : undefined}
        />
      ))}
      {error && (
        <p role="alert" className="callout error">
          {error}
        </p>
      )}
      {firstOperator && (
        <div className="list-tools">
          <Button
            variant="quiet"
            icon={IconPlus}
            onPress={() => setDrafts([...drafts, blankDraft(firstOperator)])}
          >
            Add a condition
          </Button>
        </div>
      )}
      <ValuePicker column={column} filter={joinClauses(others)} picks={picks} onChange={setPicks} />
      {typed.length > 0 && (
        <p className="hint">
          The typed filter also asks for <code>{joinClauses(typed)}</code>
        </p>
      )}
      <div className="actions">
        <Button variant="quiet" onPress={() => finish([])}>
          Clear
        </Button>
        <span className="spacer" />
        <Button onPress={onClose}>Cancel</Button>
        <Button type="submit" variant="primary">
          Apply
        </Button>
      </div>
    </form>
  );
}
