import { IconFileImport, IconLock } from "@tabler/icons-react";
import { useEffect } from "react";
import { Rights, Store } from "../../client";
import { Placeholder } from "../../ui/Placeholder";
import { showToast } from "../../ui/toasts";
import { useLeaveWarning } from "../../ui/use-leave-warning";
import { useStore } from "../../ui/use-store";
import { useMay } from "../client-context";
import { ImportDialog } from "./ImportDialog";
import { useFileDrop } from "./use-file-drop";
import "./import.css";

const NOT_ALLOWED = "Importing needs builder rights";

interface Waiting {
  readonly id: number;
  readonly file: File;
  readonly folder: string | undefined;
}

/** Files to import, one after the other. The first is the one in the dialog. */
const queue = new Store<readonly Waiting[]>([]);
let lastId = 0;

function enqueue(files: Iterable<File>, folder?: string): void {
  queue.set([...queue.get(), ...Array.from(files, (file) => ({ id: ++lastId, file, folder }))]);
}

/** Opens the file chooser. New grids will go into `folder`. */
export function chooseFiles(folder?: string): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => enqueue(input.files ?? [], folder));
  input.click();
}

/** Imports the files that are chosen, or dropped anywhere on the page. */
export function Importer() {
  const mayImport = useMay(Rights.BUILD);
  const [next] = useStore(queue);
  const hovering = useFileDrop(mayImport ? enqueue : () => showToast(`${NOT_ALLOWED}.`));
  useLeaveWarning(next !== undefined);
  // Whoever signs in next must not find these files.
  useEffect(() => () => queue.set([]), []);

  const close = () => queue.set(queue.get().filter((other) => other !== next));

  return (
    <>
      {hovering && (
        <div className="drop-target">
          {mayImport ? (
            <Placeholder icon={IconFileImport} title="Drop to import">
              <p>A file becomes a new grid, or goes into one that you choose.</p>
            </Placeholder>
          ) : (
            <Placeholder icon={IconLock} title={NOT_ALLOWED} />
          )}
        </div>
      )}
      {next && <ImportDialog key={next.id} file={next.file} folder={next.folder} onClose={close} />}
    </>
  );
}
