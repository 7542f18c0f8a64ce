import { type ReactNode, type SubmitEvent, useState } from "react";
import { type Problem, problemOf } from "../../client";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Spinner } from "../../ui/Placeholder";

interface Props {
  readonly title: string;
  readonly action: string;
  /** For what cannot be undone. The focus then starts on Cancel. */
  readonly dangerous?: boolean;
  readonly onSubmit: () => Promise<unknown>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Closes once the server has agreed. A refusal is shown, and what was entered stays. */
export function FormDialog({ title, action, dangerous, onSubmit, onClose, children }: Props) {
  const [waiting, setWaiting] = useState(false);
  const [problem, setProblem] = useState<Problem>();

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    if (waiting) return;
    setWaiting(true);
    setProblem(undefined);
    try {
      await onSubmit();
      onClose();
    } catch (error) {
      setProblem(problemOf(error));
      setWaiting(false);
    }
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        {children}
        {problem && (
          <p role="alert" className="callout error">
            {problem.message}
          </p>
        )}
        <div className="actions">
          {/* Not the button's `isPending`, whose announcement outlives the dialog, nameless. */}
          {waiting && <Spinner />}
          <Button autoFocus={dangerous} onPress={onClose}>
            Cancel
          </Button>
          <Button type="submit" variant={dangerous ? "danger" : "primary"}>
            {action}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
