import { useState } from "react";
import {
  type Receipt,
  randomId,
  type SavedView,
  type SaveView,
  type WeftClient,
} from "../../../client";
import { NameField } from "../../../ui/NameField";
import { useStore } from "../../../ui/use-store";
import { FormDialog } from "../../catalogue/FormDialog";
import { useClient } from "../../client-context";
import { usePage } from "../page-context";
import { mended } from "./layouts";
import type { PersonalView } from "./personal-view";

function send(client: WeftClient, command: SaveView | { op: "deleteView"; view: string }) {
  return client.request<Receipt>("/api/docs/catalogue/commands", { id: randomId(), command });
}

/** Saves what is on screen as a new view, or in the place of `view`. */
export async function saveView(
  client: WeftClient,
  personal: PersonalView,
  name: string,
  view?: string,
) {
  const { layout } = personal.state.get();
  const { created } = await send(client, {
    op: "saveView",
    grid: personal.grid.id,
    view,
    name,
    layout,
  });
  const id = view ?? created;
  if (id) personal.savedAs(id);
}

export function SaveViewDialog({ onClose }: { readonly onClose: () => void }) {
  const client = useClient();
  const { personal } = usePage();
  const [name, setName] = useState("");
  return (
    <FormDialog
      title="Save this view"
      action="Save"
      onSubmit={() => saveView(client, personal, name)}
      onClose={onClose}
    >
      <NameField value={name} onChange={setName} />
      <p className="muted">
        Everyone who can read the grid can open it, with its sort, filter, search and columns.
      </p>
    </FormDialog>
  );
}

interface Props {
  readonly view: SavedView;
  readonly onClose: () => void;
}

export function RenameViewDialog({ view, onClose }: Props) {
  const client = useClient();
  const { saved = view, columns } = useStore(usePage().personal.state);
  const [name, setName] = useState(view.name);
  const rename = () =>
    send(client, {
      op: "saveView",
      grid: view.grid,
      view: view.id,
      name,
      layout: mended(saved, columns),
    });
  return (
    <FormDialog title="Rename the view" action="Rename" onSubmit={rename} onClose={onClose}>
      <NameField value={name} onChange={setName} />
    </FormDialog>
  );
}

export function DeleteViewDialog({ view, onClose }: Props) {
  const client = useClient();
  const remove = () => send(client, { op: "deleteView", view: view.id });
  return (
    <FormDialog
      title={`Delete the view ${view.name}?`}
      action="Delete"
      dangerous
      onSubmit={remove}
      onClose={onClose}
    >
      <p className="muted">
        It goes for everyone, and links to it open the plain grid. No row changes.
      </p>
    </FormDialog>
  );
}
