import { createContext, useContext } from "react";
import { useElement } from "../element";
import { hasSlot, Slot } from "../Node";
import type { ViewProps } from "../view";
import { type ControlProps, shaped, useFieldValue } from "./field";
import type { Choices } from "./SelectControl";

export function ToggleControl({ node, control }: ControlProps) {
  const [checked, change] = useFieldValue<boolean>(node, node.props.state === true);
  const drawn = ["inputTemplate", "children"].find((slot) => hasSlot(node, slot));
  const isSwitch = node.props.control === "switch";
  const input = (
    <input
      type="checkbox"
      role={isSwitch ? "switch" : undefined}
      className={drawn ? "visually-hidden" : isSwitch ? "app-switch" : "app-check"}
      checked={checked}
      aria-readonly={node.props.readOnly}
      ref={(box) => {
        if (box) box.indeterminate = node.props.indeterminate === true;
      }}
      onChange={({ target }) => change(target.checked)}
      {...control}
    />
  );
  return drawn ? (
    <>
      {input}
      <Slot node={node} name={drawn} />
    </>
  ) : (
    input
  );
}

interface Radios {
  readonly name: string;
  readonly chosen: readonly string[];
  readonly disabled?: boolean;
  readonly onChoose: (key: string) => void;
}

const RadioContext = createContext<Radios | undefined>(undefined);

export function RadioControl({ node, control: { disabled, autoFocus, ...control } }: ControlProps) {
  const stored = shaped<Choices>(node.props.state)?.chosen ?? [];
  const [chosen, change] = useFieldValue(node, stored);
  const onChoose = (key: string) => change([key]);
  return (
    <div
      role="radiogroup"
      className="app-radios"
      data-orientation={node.props.orientation}
      {...control}
    >
      <RadioContext value={{ name: control.id, chosen, disabled, onChoose }}>
        <Slot node={node} />
      </RadioContext>
    </div>
  );
}

/** A Select draws its options itself. */
export function Option({ node }: ViewProps<"Option">) {
  const radios = useContext(RadioContext);
  const element = useElement(node, "app-radio");
  const { key = "", label, enabled } = node.props;
  if (!radios) return null;
  return (
    <label {...element}>
      <input
        type="radio"
        className="app-check"
        name={radios.name}
        checked={radios.chosen.includes(key)}
        disabled={radios.disabled || enabled === false}
        onChange={() => radios.onChoose(key)}
      />
      {hasSlot(node) ? <Slot node={node} /> : (label ?? key)}
    </label>
  );
}
