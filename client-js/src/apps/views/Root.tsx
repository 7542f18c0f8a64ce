import { useEffect, useState } from "react";
import type { JsonObject } from "../../protocol";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { showToast, Toasts } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { goTo } from "../address";
import { useLink, useTold } from "../hooks";
import { Mistake } from "../Mistake";
import { Slot } from "../Node";
import type { ViewProps } from "../view";

/** What surrounds every app: its title, its toasts and questions, and the errors of its handlers. */
export function Root({ node }: ViewProps<"Root">) {
  const link = useLink();
  const status = useStore(link.status);
  const [error, setError] = useState<JsonObject>();
  const [question] = (node.props.questions ?? []) as readonly JsonObject[];
  useEffect(() => {
    document.title = node.props.title ?? "";
  }, [node.props.title]);
  useTold(node.id, "navigate", ({ to, replace }) => goTo(String(to), replace === true));
  useTold(node.id, "travel", ({ steps }) => history.go(Number(steps)));
  useTold(node.id, "toast", ({ text, tone }) =>
    showToast(String(text), tone === "error" ? tone : "info"),
  );
  useTold(node.id, "error", setError);

  return (
    <>
      <Slot node={node} />
      {question && (
        <Question
          key={String(question.id)}
          question={question}
          onAnswer={(agreed) => link.act(node.id, "answer", Number(question.id), agreed)}
        />
      )}
      <div className="app-notices" data-react-aria-top-layer>
        {status === "offline" && (
          <p role="status" className="toast">
            Reconnecting… What you do is kept until then.
          </p>
        )}
        {error && (
          <div className="toast">
            <Mistake details={error} />
            <Button onPress={() => setError(undefined)}>Dismiss</Button>
          </div>
        )}
        <Toasts />
      </div>
    </>
  );
}

interface QuestionProps {
  readonly question: JsonObject;
  readonly onAnswer: (agreed: boolean) => void;
}

function Question({ question: { title, message, action }, onAnswer }: QuestionProps) {
  return (
    <Dialog title={String(title || "Are you sure?")} onClose={() => onAnswer(false)}>
      {message && <p>{String(message)}</p>}
      <div className="app-buttons">
        <Button onPress={() => onAnswer(false)}>Cancel</Button>
        <Button variant="primary" onPress={() => onAnswer(true)}>
          {String(action || "Yes")}
        </Button>
      </div>
    </Dialog>
  );
}
