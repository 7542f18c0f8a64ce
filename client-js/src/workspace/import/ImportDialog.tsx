import { IconFileSpreadsheet } from "@tabler/icons-react";
import { type SubmitEvent, useEffect, useRef, useState } from "react";
import { Label, ProgressBar } from "react-aria-components";
import { type Problem, problemOf, randomId } from "../../client";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { formatBytes } from "../../ui/format";
import { showToast } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { currentPath, gridIdIn, gridPath, navigate } from "../routes";
import { DestinationFields } from "./DestinationFields";
import { freeName, nameFromFile } from "./names";
import { OptionFields } from "./OptionFields";
import { type ImportAnswer, type Outcome, outcomeOf } from "./outcome";
import { PreviewPane, Warnings } from "./PreviewPane";
import { type ImportPlan, importAddress, isComplete, isNameTaken } from "./plan";
import { type Progress, upload } from "./upload";
import { usePreview } from "./use-preview";

const STAGES = { uploading: "Uploading…", reading: "Reading rows…", saving: "Saving…" };
const ACTIONS = { new: "Import", append: "Append", update: "Update" };

interface Props {
  readonly file: File;
  readonly folder: string | undefined;
  readonly onClose: () => void;
}

export function ImportDialog({ file, folder, onClose }: Props) {
  const client = useClient();
  const { grids = [] } = useStore(client.catalogue);
  const [plan, setPlan] = useState<ImportPlan>(() => ({
    mode: "new",
    name: freeName(
      nameFromFile(file.name),
      grids.map(({ name }) => name),
    ),
    folder,
    allSheets: false,
    grid: grids.find(({ id }) => id === gridIdIn(currentPath.get()))?.id,
    options: {},
  }));
  const previewing = usePreview(file, plan);
  const [progress, setProgress] = useState<Progress>();
  const [failure, setFailure] = useState<Problem>();
  const [outcome, setOutcome] = useState<Outcome>();
  const [commandId] = useState(randomId);
  const sending = useRef<AbortController>(null);
  const nameTaken = !progress && isNameTaken(plan, grids);
  const problem = failure ?? previewing.problem;

  useEffect(() => () => sending.current?.abort(), []);

  function change(next: ImportPlan) {
    setPlan(next);
    setFailure(undefined);
  }

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    sending.current = new AbortController();
    const { signal } = sending.current;
    setFailure(undefined);
    setProgress({ stage: "uploading", percent: 0 });
    try {
      const address = importAddress(plan, file.name, commandId);
      const request = { address, body: file, signal, onProgress: setProgress };
      finish(outcomeOf(await upload<ImportAnswer>(client, request)));
    } catch (error) {
      setProgress(undefined);
      if (!signal.aborted) setFailure(problemOf(error));
    }
  }

  /** Opens the grid, and stays only for warnings that the preview has not shown. */
  function finish(result: Outcome) {
    const grid = result.grid ?? plan.grid;
    if (grid && grid !== gridIdIn(currentPath.get())) navigate(gridPath(grid));
    if (result.warnings.every((warning) => previewing.preview?.warnings.includes(warning))) {
      showToast(result.summary);
      onClose();
    } else {
      setOutcome(result);
    }
  }

  /** Goes back to the choices from a running import, unless it is too late to stop. */
  function cancel() {
    if (!progress) onClose();
    else if (progress.stage !== "saving") sending.current?.abort();
  }

  if (outcome) return <Done outcome={outcome} onClose={onClose} />;
  return (
    <Dialog title="Import a file" wide onClose={cancel}>
      <p className="import-file">
        <IconFileSpreadsheet aria-hidden size={18} stroke={1.6} />
        <span className="truncate">{file.name}</span>
        <span className="muted">{formatBytes(file.size)}</span>
      </p>
      {progress ? (
        <Sending progress={progress} onCancel={cancel} />
      ) : (
        <form className="stack" onSubmit={submit}>
          <DestinationFields
            plan={plan}
            grids={grids}
            nameTaken={nameTaken}
            columns={previewing.preview?.columns}
            onChange={change}
          />
          <OptionFields plan={plan} previewing={previewing} onChange={change} />
          {problem && (
            <p role="alert" className="callout error">
              {problem.message}
            </p>
          )}
          <PreviewPane plan={plan} previewing={previewing} onChange={change} />
          <div className="actions">
            <Button onPress={onClose}>Cancel</Button>
            <Button type="submit" variant="primary" isDisabled={nameTaken || !isComplete(plan)}>
              {ACTIONS[plan.mode]}
            </Button>
          </div>
        </form>
      )}
    </Dialog>
  );
}

function Sending(props: { readonly progress: Progress; readonly onCancel: () => void }) {
  const { stage, percent } = props.progress;
  const saving = stage === "saving";
  return (
    <>
      <ProgressBar key={stage} className="progress" value={percent} isIndeterminate={saving}>
        <Label>{STAGES[stage]}</Label>
        {!saving && <span className="muted">{percent}%</span>}
        <div className="progress-track" data-sweeping={saving || undefined}>
          <div style={saving ? undefined : { width: `${percent}%` }} />
        </div>
      </ProgressBar>
      <div className="actions">
        <Button isDisabled={saving} onPress={props.onCancel}>
          Stop
        </Button>
      </div>
    </>
  );
}

function Done({ outcome, onClose }: { readonly outcome: Outcome; readonly onClose: () => void }) {
  return (
    <Dialog title="Imported, with warnings" onClose={onClose}>
      <p role="status">{outcome.summary}</p>
      <Warnings warnings={outcome.warnings} />
      <div className="actions">
        <Button variant="primary" autoFocus onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
