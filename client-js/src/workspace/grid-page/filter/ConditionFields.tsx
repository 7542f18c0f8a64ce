import { IconX } from "@tabler/icons-react";
import type { ColumnType } from "../../../client";
import { IconButton } from "../../../ui/Button";
import { Select } from "../../../ui/inputs";
import { OPERATORS } from "./column-filter";
import { type ConditionDraft, operandType } from "./condition-draft";

const INPUT_TYPES: Partial<Record<ColumnType, string>> = {
  date: "date",
  datetime: "datetime-local",
};
const LABELS = [[], ["Value"], ["From", "To"]] as const;

interface Props {
  readonly type: ColumnType;
  readonly draft: ConditionDraft;
  readonly autoFocus: boolean;
  readonly onChange: (draft: ConditionDraft) => void;
  readonly onRemove?: () => void;
}

export function ConditionFields({ type, draft, autoFocus, onChange, onRemove }: Props) {
  const { operator, texts } = draft;
  const inputType = INPUT_TYPES[operandType(type, operator)];

  function choose(label: string) {
    const next = OPERATORS[type].find((candidate) => candidate.label === label) ?? operator;
    onChange({ ...draft, operator: next, texts: next.takes === operator.takes ? texts : ["", ""] });
  }

  function write(index: number, text: string) {
    onChange({ ...draft, texts: index === 0 ? [text, texts[1]] : [texts[0], text] });
  }

  return (
    <div className="condition">
      <div className="condition-fields">
        <Select
          aria-label="Condition"
          autoFocus={autoFocus}
          value={operator.label}
          options={OPERATORS[type].map(({ label }) => [label, label] as const)}
          onChange={choose}
        />
        {LABELS[operator.operands].map((label, index) => (
          <span key={label} className="field" data-type={inputType}>
            <input
              type={inputType}
              aria-label={label}
              placeholder={label}
              autoComplete="off"
              value={texts[index]}
              onChange={({ target }) => write(index, target.value)}
            />
          </span>
        ))}
      </div>
      {onRemove && <IconButton label="Remove the condition" icon={IconX} onPress={onRemove} />}
    </div>
  );
}
