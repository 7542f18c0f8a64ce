import type { ComponentProps } from "react";

interface SelectProps<T> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  readonly value: T;
  readonly options: readonly (readonly [value: T, label: string])[];
  readonly onChange: (value: T) => void;
}

/** The browser's own list, which suits a phone and a long list best. */
export function Select<T extends string>({ options, onChange, ...props }: SelectProps<T>) {
  function choose(index: number) {
    const option = options[index];
    if (option) onChange(option[0]);
  }

  return (
    <select className="select" onChange={({ target }) => choose(target.selectedIndex)} {...props}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
