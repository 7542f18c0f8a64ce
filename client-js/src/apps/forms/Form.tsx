import { type MouseEvent, type SyntheticEvent, useContext, useMemo, useState } from "react";
import type { Person } from "../../protocol";
import { huesOf } from "../../ui/hues";
import { BASE_PATH } from "../../ui/site";
import { useElement } from "../element";
import { useLink } from "../hooks";
import { hasSlot, Slot } from "../Node";
import type { ViewProps } from "../view";
import { FormContext, shaped } from "./field";
import { useExitWarning, usePosition, useSubmit } from "./form-hooks";

export function Form({ node }: ViewProps<"Form">) {
  const link = useLink();
  const outer = useContext(FormContext);
  const element = useElement(node, "app-column app-form");
  const [edited, setEdited] = useState(false);
  const { submit, gate: ownGate, isWaiting } = useSubmit(node);
  const { props } = node;
  const gate = props.nested && outer ? outer.gate : ownGate;
  const around = useMemo(() => ({ props, gate, onEdit: () => setEdited(true) }), [props, gate]);
  useExitWarning(node, edited);
  usePosition(node);

  if (props.needsRights !== undefined) {
    const reason = `Filling in this form needs rights ${props.needsRights}.`;
    return <p className="callout warning">{`${reason} Sign in with a link that has them.`}</p>;
  }

  const summary = shaped<readonly string[]>(props.summary) ?? [];
  const content = (
    <FormContext value={around}>
      <Slot node={node} />
      {summary.length > 0 && (
        <div role="alert" className="callout error">
          {summary.map((message) => (
            <p key={message}>{message}</p>
          ))}
        </div>
      )}
      {hasSlot(node, "buttonRowTemplate") ? (
        !hidesButtons(props) && <Slot node={node} name="buttonRowTemplate" />
      ) : (
        <Footer node={node} isBusy={isWaiting || props.submitting === true} />
      )}
    </FormContext>
  );
  if (props.nested) return <div {...element}>{content}</div>;

  // React would bring these to a form around this one's dialog too.
  const instead = (action: () => void) => (event: SyntheticEvent) => {
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  return (
    <form
      noValidate
      data-draft={props.draft}
      {...element}
      onClickCapture={ignoreSecondClick}
      onSubmit={instead(submit)}
      onReset={instead(() => link.act(node.id, "reset"))}
    >
      {content}
    </form>
  );
}

/** The first click may already have been answered with a fresh form. */
function ignoreSecondClick(event: MouseEvent): void {
  const isSave = event.target instanceof Element && event.target.closest('button[type="submit"]');
  if (isSave && event.detail > 1) event.preventDefault();
}

function hidesButtons(props: ViewProps<"Form">["node"]["props"]): boolean {
  return props.hideButtonRow === true || (props.hideButtonRowUntilDirty === true && !props.dirty);
}

function Footer({ node, isBusy }: ViewProps<"Form"> & { readonly isBusy: boolean }) {
  const link = useLink();
  const { props } = node;
  const { saveLabel = "Save", saveInProgressLabel = "Saving…", cancelLabel = "Cancel" } = props;
  const people = shaped<readonly Person[]>(props.people) ?? [];
  const hues = huesOf(people.map(({ id }) => id));
  if (props.complete) return <p className="muted">This form has been submitted.</p>;
  if (props.nested || hidesButtons(props)) return null;

  const buttons = [
    cancelLabel && (
      <button
        key="cancel"
        type="button"
        className="app-button"
        data-variant="ghost"
        data-color="secondary"
        disabled={props.enabled === false}
        onClick={() => link.act(node.id, "cancel")}
      >
        {cancelLabel}
      </button>
    ),
    <button
      key="save"
      type="submit"
      className="app-button"
      data-variant="solid"
      disabled={props.enabled === false || props.enableSubmit === false}
      aria-busy={isBusy || undefined}
    >
      {isBusy ? saveInProgressLabel : saveLabel}
    </button>,
  ];
  return (
    <div className="app-form-footer">
      {people.length > 0 && (
        <ul aria-label="Also in this form" data-passing>
          {people.map(({ id, name }) => (
            <li key={id} style={{ "--hue": hues.get(id) }}>
              {name}
            </li>
          ))}
        </ul>
      )}
      {props.hasHistory && props.draft && (
        <a
          className="app-form-history"
          href={`${BASE_PATH}/drafts/${props.draft}`}
          target="_blank"
          rel="noopener"
        >
          History
        </a>
      )}
      {props.swapCancelAndSave ? buttons.toReversed() : buttons}
    </div>
  );
}
