import { useState } from "react";
import { Input, Label, TextField } from "react-aria-components";
import type { ColumnInfo, ColumnType } from "../../../client";
import { WIDTH_RANGE } from "../../../grid/layout";
import { NameField } from "../../../ui/NameField";
import { showToast } from "../../../ui/toasts";
import { FormDialog } from "../../catalogue/FormDialog";
import { useClient } from "../../client-context";
import { freeName } from "../../import/names";
import { usePage } from "../page-context";
import { command, resizeColumn, welcomeColumn } from "./column-actions";
import { OptionsField, optionsIn, SelectField, TYPE_OPTIONS } from "./fields";

export interface ColumnDialogProps {
  readonly column: ColumnInfo;
  readonly onClose: () => void;
}

interface AddProps {
  readonly before: string | undefined;
  readonly onClose: () => void;
}

export function AddColumnDialog({ before, onClose }: AddProps) {
  const client = useClient();
  const page = usePage();
  const [name, setName] = useState(() => {
    const taken = page.personal.state.get().columns.map((column) => column.name);
    return freeName("New column", taken);
  });
  const [type, setType] = useState<ColumnType>("text");
  const [choices, setChoices] = useState("");
  const hasChoices = type === "choice" || type === "list";

  async function add() {
    const options = hasChoices && choices.trim() ? optionsIn(choices) : undefined;
    const { created } = await command(client, page, {
      op: "addColumn",
      name,
      type,
      before,
      options,
    });
    if (created) welcomeColumn(page, created, before);
  }

  return (
    <FormDialog title="Add a column" action="Add" onSubmit={add} onClose={onClose}>
      <NameField value={name} onChange={setName} />
      <SelectField label="Type" value={type} options={TYPE_OPTIONS} onChange={setType} />
      {hasChoices && <OptionsField value={choices} onChange={setChoices} />}
    </FormDialog>
  );
}

export function RenameColumnDialog({ column, onClose }: ColumnDialogProps) {
  const client = useClient();
  const page = usePage();
  const [name, setName] = useState(column.name);

  async function rename() {
    if (name === column.name) return;
    await command(client, page, { op: "renameColumn", column: column.id, name });
  }

  return (
    <FormDialog title="Rename the column" action="Rename" onSubmit={rename} onClose={onClose}>
      <NameField value={name} onChange={setName} />
    </FormDialog>
  );
}

export function OptionsDialog({ column, onClose }: ColumnDialogProps) {
  const client = useClient();
  const page = usePage();
  const present = (column.options ?? []).join("\n");
  const [text, setText] = useState(present);

  async function save() {
    if (text === present) return;
    await command(client, page, {
      op: "setColumnOptions",
      column: column.id,
      options: optionsIn(text),
    });
  }

  return (
    <FormDialog title={`Choices of ${column.name}`} action="Save" onSubmit={save} onClose={onClose}>
      <OptionsField autoFocus value={text} onChange={setText} />
    </FormDialog>
  );
}

export function WidthDialog({ column: { id, name }, onClose }: ColumnDialogProps) {
  const page = usePage();
  const { widths } = page.personal.state.get().layout;
  const [width, setWidth] = useState(String(widths?.[id] ?? ""));

  async function resize() {
    if (width) resizeColumn(page, id, Number(width));
    else page.personal.change({ widths: { ...widths, [id]: 0 } });
  }

  return (
    <FormDialog title={`Width of ${name}`} action="Resize" onSubmit={resize} onClose={onClose}>
      <TextField className="labelled" autoFocus value={width} onChange={setWidth}>
        <Label>Pixels</Label>
        <span className="field">
          <Input
            type="number"
            placeholder="Automatic"
            {...WIDTH_RANGE}
            onFocus={({ target }) => target.select()}
          />
        </span>
      </TextField>
    </FormDialog>
  );
}

export function DeleteColumnDialog({ column: { id, name }, onClose }: ColumnDialogProps) {
  const client = useClient();
  const page = usePage();

  async function remove() {
    await command(client, page, { op: "deleteColumn", column: id });
    showToast(`Deleted the column ${name}. Ctrl+Z brings it back.`);
  }

  return (
    <FormDialog
      title={`Delete the column ${name}?`}
      action="Delete"
      dangerous
      onSubmit={remove}
      onClose={onClose}
    >
      <p className="muted">It goes for everyone, with all its cells. You can undo this.</p>
    </FormDialog>
  );
}
