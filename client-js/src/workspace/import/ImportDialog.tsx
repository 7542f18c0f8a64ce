import { IconFileSpreadsheet } from "@tabler/icons-react";
import { type SubmitEvent, useEffect, useEffectEvent, useState } from "react";
import { Input, Label, ProgressBar } from "react-aria-components";
import { type ImportedGrid, Limits } from "../../client";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { formatBytes, plural } from "../../ui/format";
import { showToast } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { gridPath, navigate } from "../routes";
import type { ImportJob } from "./import-job";

interface Props {
  readonly job: ImportJob;
  readonly onClose: () => void;
}

export function ImportDialog(props: Props) {
  const { file } = props.job;
  return (
    <Dialog title="Import a file" onClose={props.onClose}>
      <div className="import-file">
        <IconFileSpreadsheet aria-hidden size={20} stroke={1.6} />
        <span className="truncate spacer">{file.name}</span>
        <span className="muted">{formatBytes(file.size)}</span>
      </div>
      <CurrentStep {...props} />
    </Dialog>
  );
}

function CurrentStep({ job, onClose }: Props) {
  const state = useStore(job.state);
  switch (state.step) {
    case "naming":
      return <Naming key={state.taken} job={job} onClose={onClose} {...state} />;
    case "sending":
      return <Sending job={job} onClose={onClose} sentBytes={state.sentBytes} />;
    case "done":
      return <Done grid={state.grid} onClose={onClose} />;
    case "failed":
      return (
        <>
          <p role="alert" className="callout error">
            {state.problem.message}
          </p>
          <div className="actions">
            {state.problem.code === "unavailable" && (
              <Button onPress={() => job.start(state.name)}>Try again</Button>
            )}
            <Button autoFocus onPress={onClose}>
              Close
            </Button>
          </div>
        </>
      );
  }
}

function Naming(props: Props & { readonly taken: string; readonly suggestion: string }) {
  const [name, setName] = useState(props.suggestion);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void props.job.start(name.trim());
  }

  return (
    <form className="stack" onSubmit={submit}>
      <p role="alert" className="callout warning">
        A grid named “{props.taken}” already exists.
      </p>
      <Label className="labelled">
        Name of the new grid
        <span className="field">
          <Input
            autoFocus
            maxLength={Limits.NAME_CHARACTERS}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        </span>
      </Label>
      <div className="actions">
        <Button onPress={props.onClose}>Cancel</Button>
        <Button type="submit" variant="primary" isDisabled={name.trim() === ""}>
          Import
        </Button>
      </div>
    </form>
  );
}

function Sending({ job, onClose, sentBytes }: Props & { readonly sentBytes: number }) {
  const reading = sentBytes >= job.file.size;
  const percent = reading ? 100 : Math.floor((sentBytes / job.file.size) * 100);
  return (
    <>
      <ProgressBar className="progress" value={percent} isIndeterminate={reading}>
        <Label>{reading ? "Reading rows and detecting types…" : "Uploading…"}</Label>
        {!reading && <span className="muted">{percent}%</span>}
        <div className="progress-track" data-sweeping={reading || undefined}>
          <div style={reading ? undefined : { width: `${percent}%` }} />
        </div>
      </ProgressBar>
      <div className="actions">
        <Button isDisabled={reading} onPress={onClose}>
          Cancel
        </Button>
      </div>
    </>
  );
}

/** Opens the new grid, and stays only if there are warnings to read. */
function Done({ grid, onClose }: { readonly grid: ImportedGrid; readonly onClose: () => void }) {
  const summary = `Imported ${plural(grid.rowCount, "row")} into ${grid.name}.`;
  const finish = useEffectEvent(() => {
    navigate(gridPath(grid.id));
    if (grid.warnings.length > 0) return;
    showToast(summary);
    onClose();
  });
  useEffect(() => finish(), []);

  return (
    <>
      <p role="status">{summary}</p>
      {[...new Set(grid.warnings)].map((warning) => (
        <p key={warning} className="callout warning">
          {warning}
        </p>
      ))}
      <div className="actions">
        <Button variant="primary" autoFocus onPress={onClose}>
          Done
        </Button>
      </div>
    </>
  );
}
