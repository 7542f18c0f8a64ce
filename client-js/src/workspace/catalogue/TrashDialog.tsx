import { IconFolder, IconTable, IconTrash, IconTrashX } from "@tabler/icons-react";
import { useRef, useState } from "react";
import { type Problem, problemOf, Rights, type TrashItem } from "../../client";
import { Button, IconButton } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { plural } from "../../ui/format";
import { Placeholder } from "../../ui/Placeholder";
import { useStore } from "../../ui/use-store";
import { useClient, useMay } from "../client-context";
import { FormDialog } from "./FormDialog";
import { useCatalogueActions } from "./use-catalogue-actions";

const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function TrashDialog({ onClose }: { readonly onClose: () => void }) {
  const { trash = [] } = useStore(useClient().catalogue);
  const mayErase = useMay(Rights.ADMIN);
  const actions = useCatalogueActions();
  const [doomed, setDoomed] = useState<readonly TrashItem[]>();
  const [problem, setProblem] = useState<Problem>();
  const list = useRef<HTMLDivElement>(null);

  // The pressed button is about to go away, and the focus must not go with it.
  function restore(item: TrashItem) {
    list.current?.focus();
    setProblem(undefined);
    actions.restore(item.id).catch((error) => setProblem(problemOf(error)));
  }

  function askToErase(items: readonly TrashItem[]) {
    list.current?.focus();
    setDoomed(items);
  }

  return (
    <Dialog title="Trash" dismissable onClose={onClose}>
      <div ref={list} tabIndex={-1} className="trash">
        {trash.length === 0 && (
          <Placeholder icon={IconTrash} title="The trash is empty">
            <p>Deleted grids and folders wait here until an administrator erases them.</p>
          </Placeholder>
        )}
        <ul>
          {trash
            .toSorted((a, b) => b.timeMillis - a.timeMillis)
            .map((item) => (
              <li key={item.id}>
                <Description item={item} />
                <Button aria-label={`Restore ${item.name}`} onPress={() => restore(item)}>
                  Restore
                </Button>
                {mayErase && (
                  <IconButton
                    label={`Erase ${item.name}`}
                    icon={IconTrashX}
                    onPress={() => askToErase([item])}
                  />
                )}
              </li>
            ))}
        </ul>
      </div>
      {problem && (
        <p role="alert" className="callout error">
          {problem.message}
        </p>
      )}
      <div className="actions">
        {mayErase && trash.length > 0 && (
          <Button onPress={() => askToErase(trash)}>Empty the trash</Button>
        )}
        <Button onPress={onClose}>Close</Button>
      </div>
      {doomed && <EraseDialog items={doomed} onClose={() => setDoomed(undefined)} />}
    </Dialog>
  );
}

function Description({ item }: { readonly item: TrashItem }) {
  const isFolder = item.folders.length > 0;
  const Icon = isFolder ? IconFolder : IconTable;
  return (
    <>
      <Icon aria-hidden size={16} />
      <div className="trash-name">
        <p className="truncate" title={item.name}>
          {item.name}
        </p>
        <p className="hint">
          {isFolder && `${plural(item.grids.length, "grid")} · `}
          {item.by.name}, {moments.format(item.timeMillis)}
        </p>
      </div>
    </>
  );
}

interface EraseProps {
  readonly items: readonly TrashItem[];
  readonly onClose: () => void;
}

function EraseDialog({ items, onClose }: EraseProps) {
  const { erase } = useCatalogueActions();
  const gridCount = items.flatMap(({ grids }) => grids).length;
  const what = items.length === 1 ? items[0]?.name : plural(items.length, "item");
  return (
    <FormDialog
      title={`Erase ${what}?`}
      action="Erase for good"
      dangerous
      onSubmit={() => erase(items)}
      onClose={onClose}
    >
      <p className="muted">
        {gridCount > 0 && `This erases the rows and the history of ${plural(gridCount, "grid")}. `}
        It cannot be undone.
      </p>
    </FormDialog>
  );
}
