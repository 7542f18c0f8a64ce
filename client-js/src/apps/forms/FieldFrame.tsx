import { type FocusEvent, type ReactNode, useContext, useId, useRef } from "react";
import type { Person } from "../../protocol";
import { Button } from "../../ui/Button";
import { huesOf } from "../../ui/hues";
import { useElement } from "../element";
import { useLink, useTold } from "../hooks";
import { lengthOf } from "../style/tokens";
import { type ControlAttributes, type FieldNode, FormContext, shaped, useResend } from "./field";
import { afterClick } from "./pointer";

const FOCUSABLE = 'input:checked, input, textarea, button, [tabindex="0"]';
const SIDES: Record<string, string> = {
  left: "start",
  right: "end",
  before: "start",
  after: "end",
};

interface Issue {
  readonly message: string;
  readonly severity: string;
}

export interface Lost {
  readonly by: string;
  readonly text: string;
  readonly late: boolean;
}

interface Props {
  readonly node: FieldNode;
  readonly children: (control: ControlAttributes) => ReactNode;
}

/** What every input has around its control: the label, the messages, and who else is in it. */
export function FieldFrame({ node, children }: Props) {
  const link = useLink();
  const form = useContext(FormContext)?.props;
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const { label, description, mandatory, disabled, control: kind } = node.props;
  const issues = shaped<readonly Issue[]>(node.props.issues) ?? [];
  const status = issues[0]?.severity ?? node.props.validationStatus;
  const people = shaped<readonly Person[]>(node.props.people) ?? [];
  const hues = huesOf((shaped<readonly Person[]>(form?.people) ?? []).map((each) => each.id));
  const lost = shaped<Lost>(node.props.lost);
  const attributes = Object.entries(useElement(node, "app-field"));
  const element: ReturnType<typeof useElement> = Object.fromEntries(
    attributes.filter(([name]) => !name.startsWith("aria-")),
  );
  const isToggle = kind === "checkbox" || kind === "switch";
  const side = node.props.labelPosition ?? form?.itemLabelPosition ?? (isToggle ? "end" : "top");
  const width = node.props.labelWidth ?? form?.itemLabelWidth;
  const marks = node.props.requireLabelMode ?? form?.itemRequireLabelMode ?? "markRequired";

  useResend(node);
  useTold(node.id, "focus", () => box.current?.querySelector<HTMLElement>(FOCUSABLE)?.focus());
  const crosses = (event: FocusEvent) => !event.currentTarget.contains(event.relatedTarget);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears of the control's focus
    <div
      {...element}
      style={{ ...element.style, ...(people[0] && { "--hue": hues.get(people[0].id) }) }}
      data-control={kind}
      data-side={SIDES[side] ?? side}
      data-status={status}
      data-sensitive={node.props.secret || undefined}
      data-visited={people.length > 0 || undefined}
      onFocus={(event) => {
        element.onFocus?.(event);
        if (crosses(event)) link.act(node.id, "focus");
      }}
      onBlur={(event) => {
        element.onBlur?.(event);
        if (crosses(event)) afterClick(() => link.act(node.id, "blur"));
      }}
    >
      {label && (
        <label
          id={`${id}-label`}
          htmlFor={id}
          style={{ width: width && lengthOf(width) }}
          data-wraps={node.props.labelBreak ?? form?.itemLabelBreak}
          data-mark={markOf(marks, mandatory === true)}
        >
          {label}
        </label>
      )}
      <div ref={box} className="app-field-control">
        {children({
          id,
          disabled,
          autoFocus: node.props.autoFocus,
          "aria-label": label ? undefined : node.props.accessibleName || undefined,
          "aria-labelledby": label && !node.props["aria-label"] ? `${id}-label` : undefined,
          "aria-describedby": issues.length > 0 || description ? `${id}-notes` : undefined,
          "aria-invalid": status === "error" || undefined,
          "aria-required": mandatory || undefined,
          ...Object.fromEntries(attributes.filter(([name]) => name.startsWith("aria-"))),
        })}
        {people.length > 0 && (
          <span className="app-field-people" data-passing>
            {people.map(({ name }) => name).join(", ")}
          </span>
        )}
      </div>
      {(issues.length > 0 || description || lost) && (
        <div className="app-field-notes">
          <div id={`${id}-notes`}>
            {description && <p className="hint">{description}</p>}
            {issues.map(({ message, severity }) => (
              <p key={message} role="alert" className="app-issue" data-severity={severity}>
                {message}
              </p>
            ))}
          </div>
          {lost && <LostValue node={node} lost={lost} />}
        </div>
      )}
    </div>
  );
}

function markOf(mode: string, required: boolean): string | undefined {
  if (required) return mode === "markOptional" ? undefined : "required";
  return mode === "markRequired" ? undefined : "optional";
}

function LostValue({ node, lost }: { readonly node: FieldNode; readonly lost: Lost }) {
  const link = useLink();
  return (
    <div role="alert" className="callout warning app-lost">
      <p>
        {lost.late
          ? `${lost.by} finished the form before your “${lost.text}” arrived.`
          : `${lost.by} replaced your “${lost.text}” with “${node.props.text}”.`}
      </p>
      <Button onPress={() => link.act(node.id, "takeBack")}>Use mine</Button>
      <Button variant="quiet" onPress={() => link.act(node.id, "dismiss")}>
        Dismiss
      </Button>
    </div>
  );
}
