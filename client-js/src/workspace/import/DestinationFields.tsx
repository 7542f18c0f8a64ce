import { useEffect, useId, useState } from "react";
import { Input } from "react-aria-components";
import { type CatalogueEntry, type ColumnInfo, type GridInfo, Limits } from "../../client";
import { byName } from "../../ui/format";
import { useClient } from "../client-context";
import { Choice, type Choices } from "./Choice";
import type { ImportPlan } from "./plan";

const MODES: Choices<ImportPlan["mode"]> = [
  ["new", "A new grid"],
  ["append", "More rows for a grid"],
  ["update", "An update of a grid"],
];

interface Props {
  readonly plan: ImportPlan;
  readonly grids: readonly CatalogueEntry[];
  readonly nameTaken: boolean;
  /** The file's columns, if it has been previewed. */
  readonly columns: readonly ColumnInfo[] | undefined;
  readonly onChange: (plan: ImportPlan) => void;
}

/** Where the file goes. */
export function DestinationFields(props: Props) {
  const { plan, grids, onChange } = props;
  return (
    <div className="import-fields destination">
      <Choice
        label="Import as"
        value={plan.mode}
        choices={grids.length > 0 ? MODES : MODES.slice(0, 1)}
        onChange={(mode = "new") => onChange({ ...plan, mode })}
      />
      {plan.mode === "new" ? (
        <NameField {...props} />
      ) : (
        <Choice
          label="Grid"
          value={plan.grid}
          none="Choose…"
          wanted={!plan.grid}
          choices={grids.toSorted(byName).map(({ id, name }) => [id, name])}
          onChange={(grid) => onChange({ ...plan, grid, key: undefined })}
        />
      )}
      {plan.mode === "update" && plan.grid && <KeyField key={plan.grid} {...props} />}
    </div>
  );
}

function NameField({ plan, nameTaken, onChange }: Props) {
  const id = useId();
  // Coming back to "A new grid" by the arrow keys must not pull the focus out of that list.
  const [takesFocus] = useState(() => !(document.activeElement instanceof HTMLSelectElement));
  return (
    <div className="labelled import-name">
      <label htmlFor={id}>
        {plan.allSheets ? "Start of the grids’ names" : "Name of the new grid"}
      </label>
      <span className="field">
        <Input
          id={id}
          autoFocus={takesFocus}
          autoComplete="off"
          aria-invalid={nameTaken}
          maxLength={Limits.NAME_CHARACTERS}
          value={plan.name}
          onChange={({ target }) => onChange({ ...plan, name: target.value })}
        />
      </span>
      {nameTaken && <p role="alert">A grid has this name already.</p>}
    </div>
  );
}

function KeyField({ plan, columns, onChange }: Props) {
  const client = useClient();
  const [gridColumns, setGridColumns] = useState<readonly ColumnInfo[]>();

  useEffect(() => {
    client.request<GridInfo>(`/api/grids/${encodeURIComponent(plan.grid ?? "")}`).then(
      (grid) => setGridColumns(grid.columns),
      // The file's columns will do, and the preview reports what is wrong.
      () => setGridColumns(undefined),
    );
  }, [client, plan.grid]);

  return (
    <Choice
      label="Match rows by"
      value={plan.key}
      none="Choose…"
      wanted={!plan.key}
      choices={(gridColumns ?? columns ?? []).map(({ name }) => [name, name])}
      onChange={(key) => onChange({ ...plan, key })}
    />
  );
}
