// biome-ignore-all lint/a11y/useFocusableInteractive: the focus stays in the text field.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the text field takes the keys.
import { IconCheck } from "@tabler/icons-react";
import type { ColumnInfo } from "../../client";
import { drawCell } from "../column-types";
import type { Options } from "./use-options";

interface Props {
  readonly id: string;
  readonly label: string;
  readonly options: Options;
  readonly column: ColumnInfo;
}

const bringIntoView = (option: HTMLElement | null) => {
  const list = option?.parentElement;
  // Not `scrollIntoView`, which would also scroll the grid.
  if (option && list) list.scrollTop = option.offsetTop - list.clientHeight / 2;
};

export function OptionList({ id, label, options, column }: Props) {
  const { labels, chosen, several, active, pick } = options;
  const asPills = column.type === "choice" || column.type === "list";
  return (
    <div
      id={id}
      role="listbox"
      tabIndex={-1}
      aria-label={label}
      aria-multiselectable={several}
      className="menu grid-options"
      onMouseDown={(event) => event.preventDefault()}
    >
      {labels.map((text, place) => (
        <div
          key={text}
          ref={place === active ? bringIntoView : undefined}
          id={`${id}-${place}`}
          role="option"
          aria-selected={chosen.includes(text)}
          className="menu-item"
          data-focused={place === active || undefined}
          onClick={() => pick(text)}
        >
          {asPills ? drawCell(column, text) : <span className="truncate">{text}</span>}
          {chosen.includes(text) && <IconCheck aria-hidden size={15} />}
        </div>
      ))}
    </div>
  );
}
