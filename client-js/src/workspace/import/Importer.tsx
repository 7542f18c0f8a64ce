import { IconFileImport, IconLock } from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { Rights, Store } from "../../client";
import { Placeholder } from "../../ui/Placeholder";
import { showToast } from "../../ui/toasts";
import { useLeaveWarning } from "../../ui/use-leave-warning";
import { useStore } from "../../ui/use-store";
import { useClient, useMay } from "../client-context";
import { ImportDialog } from "./ImportDialog";
import { ImportJob } from "./import-job";
import { useFileDrop } from "./use-file-drop";
import "./import.css";

const NOT_ALLOWED = "Importing needs builder rights";

/** Files to import, one after the other. The first is the one in the dialog. */
const queue = new Store<readonly File[]>([]);

function enqueue(files: Iterable<File>): void {
  queue.set([...queue.get(), ...files]);
}

/** Makes the button inside it open the file chooser. */
export function ChooseFiles({ children }: { readonly children: ReactNode }) {
  return (
    <FileTrigger allowsMultiple onSelect={(files) => enqueue(files ?? [])}>
      {children}
    </FileTrigger>
  );
}

/** Imports the files that are chosen, or dropped anywhere on the page. */
export function Importer() {
  const client = useClient();
  const mayImport = useMay(Rights.BUILD);
  const [file] = useStore(queue);
  const [job, setJob] = useState<ImportJob>();
  const hovering = useFileDrop(mayImport ? enqueue : () => showToast(`${NOT_ALLOWED}.`));
  useLeaveWarning(file !== undefined);

  useEffect(() => {
    const next = file && new ImportJob(client, file);
    setJob(next);
    void next?.start();
    return () => next?.cancel();
  }, [client, file]);

  const close = () => queue.set(queue.get().filter((other) => other !== job?.file));

  return (
    <>
      {hovering && (
        <div className="drop-target">
          {mayImport ? (
            <Placeholder icon={IconFileImport} title="Drop to import">
              <p>Each file becomes a new grid.</p>
            </Placeholder>
          ) : (
            <Placeholder icon={IconLock} title={NOT_ALLOWED} />
          )}
        </div>
      )}
      {job && <ImportDialog job={job} onClose={close} />}
    </>
  );
}
