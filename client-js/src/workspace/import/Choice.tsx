import { useId } from "react";
import { Select } from "../../ui/inputs";

export type Choices<T> = readonly (readonly [value: T, label: string])[];

interface Props<T> {
  readonly label: string;
  readonly value: T | undefined;
  /** What to call having chosen nothing, if that is allowed. */
  readonly none?: string;
  readonly choices: Choices<T>;
  /** Marks a choice that the file leaves open. */
  readonly wanted?: boolean;
  readonly onChange: (value: T | undefined) => void;
}

/** One labelled list of the import dialog. */
export function Choice<T extends string>(props: Props<T>) {
  const { label, value, none, choices, wanted, onChange } = props;
  const id = useId();
  return (
    <div className="labelled" data-wanted={wanted || undefined}>
      <label htmlFor={id}>{label}</label>
      <Select<T | "">
        id={id}
        value={value ?? ""}
        options={none ? [["", none], ...choices] : choices}
        onChange={(chosen) => onChange(chosen === "" ? undefined : chosen)}
      />
    </div>
  );
}
