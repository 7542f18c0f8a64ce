import { useState } from "react";
import type { GridInfo, Restore } from "../../client";
import { formatCount, plural } from "../../ui/format";
import { NameField } from "../../ui/NameField";
import { FormDialog } from "../catalogue/FormDialog";
import { useClient } from "../client-context";
import { gridPath, navigate } from "../routes";
import type { HistoryApi, Subject } from "./history-api";

interface NameProps {
  readonly api: HistoryApi;
  readonly at: number;
  readonly was: string | undefined;
  readonly onNamed: () => Promise<void>;
  readonly onClose: () => void;
}

export function NameVersionDialog({ api, at, was, onNamed, onClose }: NameProps) {
  const [name, setName] = useState(was ?? "");
  const removes = was !== undefined && !name.trim();
  const save = () =>
    api.send({ op: "nameVersion", at, name: removes ? undefined : name }).then(onNamed);

  return (
    <FormDialog
      title={`Name the version at event ${formatCount(at)}`}
      action={removes ? "Remove the name" : "Save"}
      onSubmit={save}
      onClose={onClose}
    >
      <NameField value={name} onChange={setName} />
      {was !== undefined && <p className="hint">Empty the field to remove the name.</p>}
    </FormDialog>
  );
}

interface ForkProps {
  readonly grid: string;
  readonly gridName: string;
  readonly at: number;
  readonly onClose: () => void;
}

export function ForkDialog({ grid, gridName, at, onClose }: ForkProps) {
  const client = useClient();
  const [name, setName] = useState(`${gridName} at event ${at}`);

  async function fork() {
    const path = `/api/grids/${encodeURIComponent(grid)}/fork`;
    navigate(gridPath((await client.request<GridInfo>(path, { name, at })).id));
  }

  return (
    <FormDialog title="Fork a copy" action="Fork" onSubmit={fork} onClose={onClose}>
      <NameField value={name} onChange={setName} />
      <p className="hint">
        The copy starts as the grid was after event {formatCount(at)}, and goes its own way.
      </p>
    </FormDialog>
  );
}

const EVERYTHING = { grid: "Rows, columns and formatting rules", form: "All fields" };

interface RestoreProps {
  readonly api: HistoryApi;
  readonly noun: Subject["noun"];
  readonly command: Restore;
  readonly onRestored: (message: string, restore: Restore, seq: number) => void;
  readonly onClose: () => void;
}

export function RestoreDialog({ api, noun, command, onRestored, onClose }: RestoreProps) {
  const { to, rows, columns } = command;
  let what = rows ? plural(rows.length, "row") : `the ${noun}`;
  if (columns) what = "the cell";
  const change = `${what} to event ${formatCount(to)}`;
  const restore = () =>
    api.send(command).then(({ seq }) => onRestored(`Restored ${change}.`, command, seq));

  return (
    <FormDialog title={`Restore ${change}?`} action="Restore" onSubmit={restore} onClose={onClose}>
      <p>
        {rows
          ? "Only what you chose goes back to how it was. The rest stays as it is."
          : `${EVERYTHING[noun]} go back to how they were, for everyone.`}
      </p>
      <p className="hint">This adds an event and erases no history. You can undo it.</p>
    </FormDialog>
  );
}
