import "./forms.css";
import "./controls.css";
import type { ComponentType } from "react";
import { Slot } from "../Node";
import { DateControl } from "./DateControl";
import { FieldFrame } from "./FieldFrame";
import { FileControl } from "./FileControl";
import { Form } from "./Form";
import type { ControlProps, FieldNode } from "./field";
import { SelectControl } from "./SelectControl";
import { SliderControl } from "./SliderControl";
import { NumberControl, TextAreaControl, TextControl } from "./texts";
import { Option, RadioControl, ToggleControl } from "./toggles";

function TagsControl({ node, control }: ControlProps) {
  const { autoFocus, "aria-required": _required, "aria-invalid": _invalid, ...group } = control;
  return (
    <fieldset className="app-column app-custom" {...group}>
      <Slot node={node} />
      <Slot node={node} name="inputTemplate" />
    </fieldset>
  );
}

function StaticControl({ node, control }: ControlProps) {
  return <output id={control.id}>{node.props.text}</output>;
}

const CONTROLS: Record<string, ComponentType<ControlProps>> = {
  text: TextControl,
  password: TextControl,
  textarea: TextAreaControl,
  number: NumberControl,
  checkbox: ToggleControl,
  switch: ToggleControl,
  select: SelectControl,
  radio: RadioControl,
  slider: SliderControl,
  date: DateControl,
  file: FileControl,
  custom: TagsControl,
  items: TagsControl,
};

/** The server says which control an input is, whatever its tag. */
function Input({ node }: { readonly node: FieldNode }) {
  const Control = CONTROLS[node.props.control ?? ""] ?? StaticControl;
  return (
    <FieldFrame node={node}>{(control) => <Control node={node} control={control} />}</FieldFrame>
  );
}

/** One of the app's own components is a field if it is bound, and otherwise only its tags. */
function Component({ node }: { readonly node: FieldNode }) {
  return node.props.control ? <Input node={node} /> : <Slot node={node} />;
}

export const formViews = {
  Form,
  Option,
  Component,
  FormItem: Input,
  TextBox: Input,
  PasswordInput: Input,
  TextArea: Input,
  NumberBox: Input,
  Checkbox: Input,
  Switch: Input,
  Select: Input,
  AutoComplete: Input,
  RadioGroup: Input,
  Slider: Input,
  DatePicker: Input,
  FileInput: Input,
};
