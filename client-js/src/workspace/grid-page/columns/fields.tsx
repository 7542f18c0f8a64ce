import { type ComponentProps, useId } from "react";
import { Label, Text, TextArea, TextField } from "react-aria-components";
import type { ColumnType } from "../../../client";
import { COLUMN_TYPES } from "../../../grid/column-types";
import { Select } from "../../../ui/inputs";

export const TYPE_OPTIONS = (Object.keys(COLUMN_TYPES) as ColumnType[]).map(
  (type) => [type, COLUMN_TYPES[type].label] as const,
);

export function SelectField<T extends string>({
  label,
  ...select
}: ComponentProps<typeof Select<T>> & { readonly label: string }) {
  const id = useId();
  return (
    <div className="labelled">
      <label htmlFor={id}>{label}</label>
      <Select id={id} {...select} />
    </div>
  );
}

interface OptionsProps {
  readonly value: string;
  readonly autoFocus?: boolean;
  readonly onChange: (text: string) => void;
}

export function OptionsField(props: OptionsProps) {
  return (
    <TextField className="labelled" {...props}>
      <Label>Choices</Label>
      <TextArea className="options-field" rows={6} />
      <Text slot="description" className="hint">
        One on each line. They are offered first, and other values stay allowed.
      </Text>
    </TextField>
  );
}

export function optionsIn(text: string): string[] {
  const lines = text.split("\n").map((line) => line.trim());
  return [...new Set(lines.filter(Boolean))];
}
