import {
  IconCircleCheck,
  IconCircleX,
  IconDownload,
  IconRepeat,
  IconTestPipe,
} from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { problemOf } from "../client/http";
import type {
  GeneratedTests,
  ReplayResult,
  ReplayResults,
  SessionChoice,
  SessionFile,
} from "../protocol";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { plural } from "../ui/format";
import { showToast } from "../ui/toasts";
import { useClient } from "../workspace/client-context";
import { NoAnswer, useAnswer } from "./use-answer";

function download(name: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** What can be made of some sessions. */
export function SessionActions({ choice }: { readonly choice: SessionChoice | undefined }) {
  const client = useClient();
  const [dialog, setDialog] = useState<"replay" | "test">();
  const close = () => setDialog(undefined);
  const save = () =>
    client.request<SessionFile>("/api/sessions/export", choice).then(
      (file) => download("sessions.json", JSON.stringify(file)),
      (error) => showToast(problemOf(error).message, "error"),
    );
  return (
    <>
      <Button icon={IconRepeat} isDisabled={!choice} onPress={() => setDialog("replay")}>
        Replay
      </Button>
      <Button icon={IconDownload} isDisabled={!choice} onPress={save}>
        Export
      </Button>
      <Button
        variant="primary"
        icon={IconTestPipe}
        isDisabled={!choice}
        onPress={() => setDialog("test")}
      >
        Generate a test
      </Button>
      {choice && dialog === "replay" && <ReplayDialog choice={choice} onClose={close} />}
      {choice && dialog === "test" && <TestDialog choice={choice} onClose={close} />}
    </>
  );
}

interface DialogProps {
  readonly choice: SessionChoice;
  readonly onClose: () => void;
}

function ReplayDialog({ choice, onClose }: DialogProps) {
  const { value, problem } = useAnswer<ReplayResults>("/api/sessions/replay", choice);
  return (
    <Dialog title="Replay" dismissable onClose={onClose}>
      {value ? (
        value.results.map((result) => <Verdict key={result.session.id} result={result} />)
      ) : (
        <NoAnswer problem={problem} />
      )}
      <div className="actions">
        <Button onPress={onClose}>Close</Button>
      </div>
    </Dialog>
  );
}

function Verdict({ result: { session, steps, difference } }: { readonly result: ReplayResult }) {
  const Icon = difference ? IconCircleX : IconCircleCheck;
  return (
    <div className="inspector-verdict" data-differs={difference ? true : undefined}>
      <Icon aria-hidden size={18} />
      {difference ? (
        <div className="stack">
          <p>
            {session.user.name}: step {difference.step} of {steps} differs, at {difference.cause}.
          </p>
          <dl className="inspector-values">
            <dt>In</dt>
            <dd>{difference.place}</dd>
            <dt>Recorded</dt>
            <dd>{difference.recorded}</dd>
            <dt>Now</dt>
            <dd>{difference.replayed}</dd>
          </dl>
          {difference.masked && (
            <p className="muted">The stand-in for a masked value may be the cause.</p>
          )}
        </div>
      ) : (
        <p>
          {session.user.name}: {plural(steps, "step")}, all as recorded.
        </p>
      )}
    </div>
  );
}

function TestDialog({ choice, onClose }: DialogProps) {
  const { value, problem } = useAnswer<GeneratedTests>("/api/sessions/test", choice);
  const save = (zip: string) =>
    download(
      "weft-tests.zip",
      Uint8Array.from(atob(zip), (byte) => byte.charCodeAt(0)),
    );
  return (
    <Dialog title="Generated test" wide dismissable onClose={onClose}>
      {!value && <NoAnswer problem={problem} />}
      {value?.warnings.map((warning) => (
        <p key={warning} className="inspector-warning">
          {warning}
        </p>
      ))}
      {value && (
        <Code label="Source">
          {Object.entries(value.specs)
            .map(([name, source]) => `// ${name}\n${source}`)
            .join("\n")}
        </Code>
      )}
      <div className="actions">
        <Button onPress={onClose}>Close</Button>
        {value && (
          <Button variant="primary" icon={IconDownload} onPress={() => save(value.zipBase64)}>
            Download the folder
          </Button>
        )}
      </div>
    </Dialog>
  );
}

function Code({ label, children }: { readonly label: string; readonly children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and keys must reach it.
    <section aria-label={label} tabIndex={0} className="inspector-code">
      <pre>{children}</pre>
    </section>
  );
}
