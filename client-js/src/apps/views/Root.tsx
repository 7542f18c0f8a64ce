import { useEffect, useLayoutEffect, useState } from "react";
import type { JsonObject } from "../../protocol";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { preferTheme, theme, toggleTheme } from "../../ui/theme";
import { dismissToast, putToast, Toasts, type ToastTone } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { scrollAfterMove } from "../address";
import { useLink, useTold } from "../hooks";
import { Mistake } from "../Mistake";
import { Slot } from "../Node";
import { useTitle } from "../title";
import type { AnyNode, ViewProps } from "../view";
import { AppTheme } from "./look/Theme";
import { Logon } from "./signing-in";

/** What surrounds every app: its title, its toasts and questions, and the errors of its handlers. */
export function Root({ node }: ViewProps<"Root">) {
  const link = useLink();
  const status = useStore(link.status);
  const [error, setError] = useState<JsonObject>();

  useTitle(node.props.title, "folder");
  useLayoutEffect(() => preferTheme(node.props.defaultTone), [node.props.defaultTone]);
  useTold(node.id, "navigate", ({ to, replace }) => scrollAfterMove(String(to), replace === true));
  useTold(node.id, "toast", ({ id, text, tone, millis }) =>
    putToast(
      { id: `app ${id}`, text: String(text), tone: tone as ToastTone },
      Number(millis) || undefined,
    ),
  );
  useTold(node.id, "dismiss", ({ id }) => dismissToast(id === undefined ? id : `app ${id}`));
  useTold(node.id, "tone", ({ tone }) => tone !== theme.get() && toggleTheme());
  // A toast that waits for the work of a session must not outlive that session.
  useEffect(() => () => dismissToast(), []);
  useTold(node.id, "error", setError);

  return (
    <AppTheme variables={node.props.theme}>
      <Slot node={node} />
      <Logon />
      <Questions node={node} />
      <div className="app-notices" data-react-aria-top-layer>
        {status === "offline" && (
          <p role="status" className="toast" data-passing>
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
    </AppTheme>
  );
}

/** The first of the questions that the session waits to have answered. */
export function Questions({ node }: { readonly node: AnyNode }) {
  const link = useLink();
  const [question] = (node.props.questions ?? []) as readonly JsonObject[];
  return (
    question && (
      <Question
        key={String(question.id)}
        question={question}
        onAnswer={(choice) =>
          link.act(node.id, "answer", Number(question.id), choice !== undefined, choice ?? 0)
        }
      />
    )
  );
}

interface QuestionProps {
  readonly question: JsonObject;
  /** Gets the position of the chosen action, or nothing if the user cancels. */
  readonly onAnswer: (choice?: number) => void;
}

function Question({ question: { title, message, actions, cancel }, onAnswer }: QuestionProps) {
  const labels = actions as readonly string[];
  return (
    <Dialog title={String(title || "Are you sure?")} onClose={() => onAnswer()}>
      {message && <p>{String(message)}</p>}
      <div className="app-buttons">
        <Button onPress={() => onAnswer()}>{String(cancel || "Cancel")}</Button>
        {labels.map((label, choice) => (
          <Button
            key={label}
            variant={choice === labels.length - 1 ? "primary" : "outline"}
            onPress={() => onAnswer(choice)}
          >
            {label || "Yes"}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}
