import { useId, useState } from "react";
import { Select } from "../../ui/inputs";
import { NameField } from "../../ui/NameField";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { freeName } from "../import/names";
import { FormDialog } from "./FormDialog";
import { fitsIn, type Item, outline, pathText } from "./outline";
import { useCatalogueActions } from "./use-catalogue-actions";

interface NewProps {
  readonly folder: string | undefined;
  readonly onClose: () => void;
}

interface ItemProps {
  readonly item: Item;
  readonly onClose: () => void;
}

export function NewGridDialog({ folder, onClose }: NewProps) {
  const { grids = [] } = useStore(useClient().catalogue);
  const { addGrid } = useCatalogueActions();
  const taken = grids.map(({ name }) => name);
  return (
    <NameDialog
      title="New grid"
      action="Create"
      initial={freeName("Untitled", taken)}
      onSubmit={(name) => addGrid(name, folder)}
      onClose={onClose}
    />
  );
}

export function NewFolderDialog({ folder, onClose }: NewProps) {
  const { folders = [] } = useStore(useClient().catalogue);
  const { addFolder } = useCatalogueActions();
  const taken = folders.filter(({ parent }) => parent === folder).map(({ name }) => name);
  return (
    <NameDialog
      title="New folder"
      action="Create"
      initial={freeName("Folder", taken)}
      onSubmit={(name) => addFolder(name, folder)}
      onClose={onClose}
    />
  );
}

export function RenameDialog({ item, onClose }: ItemProps) {
  const { rename } = useCatalogueActions();
  return (
    <NameDialog
      title={`Rename the ${item.kind}`}
      action="Rename"
      initial={item.name}
      onSubmit={async (name) => name !== item.name && rename(item, name)}
      onClose={onClose}
    />
  );
}

interface NameProps {
  readonly title: string;
  readonly action: string;
  readonly initial: string;
  readonly onSubmit: (name: string) => Promise<unknown>;
  readonly onClose: () => void;
}

function NameDialog({ initial, onSubmit, ...dialog }: NameProps) {
  const [name, setName] = useState(initial);
  return (
    <FormDialog {...dialog} onSubmit={() => onSubmit(name)}>
      <NameField value={name} onChange={setName} />
    </FormDialog>
  );
}

export function MoveDialog({ item, onClose }: ItemProps) {
  const catalogue = useStore(useClient().catalogue);
  const { move } = useCatalogueActions();
  const [folder, setFolder] = useState(item.parent);
  const fieldId = useId();
  const places = outline({ folders: catalogue.folders }, () => true)
    .filter(({ id }) => fitsIn(catalogue, item, id))
    .map(({ id }) => [id, pathText(catalogue, id)] as const);

  return (
    <FormDialog
      title={`Move ${item.name}`}
      action="Move"
      onSubmit={async () => folder !== item.parent && move(item, folder)}
      onClose={onClose}
    >
      <div className="labelled">
        <label htmlFor={fieldId}>Folder</label>
        <Select
          id={fieldId}
          autoFocus
          value={folder ?? ""}
          options={[["", "No folder"], ...places]}
          onChange={(id) => setFolder(id || undefined)}
        />
      </div>
    </FormDialog>
  );
}
