import { type FormEvent, useState } from "react";
import type { ColumnInfo, ColumnType } from "../../client";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Select } from "../../ui/inputs";
import { arityOf, conditionOf, TESTS } from "./common-rules";
import { useFormatting } from "./formatting-context";

const COLOURS = [
  ["error", "Red"],
  ["warning", "Amber"],
  ["success", "Green"],
  ["info", "Cyan"],
  ["primary", "Blue"],
  ["secondary", "Purple"],
  ["accent", "Indigo"],
  ["neutral", "Grey"],
] as const;
const INPUT_TYPES: Partial<Record<ColumnType, string>> = {
  date: "date",
  datetime: "datetime-local",
};

interface Props {
  readonly column: ColumnInfo;
  readonly onClose: () => void;
}

/** Adds the commonest rule of all, for people who never open the editor. */
export function ColourDialog({ column, onClose }: Props) {
  const { api } = useFormatting();
  const tests = TESTS[column.type];
  const [test, setTest] = useState(tests[0]?.[0] ?? "");
  const [texts, setTexts] = useState<readonly string[]>(["", ""]);
  const [preset, setPreset] = useState<string>("error");
  const [problem, setProblem] = useState<string>();
  const [saving, setSaving] = useState(false);
  const labels = arityOf(test) === 2 ? ["From", "To"] : ["Value"].slice(0, arityOf(test));

  async function add(event: FormEvent) {
    event.preventDefault();
    const read = conditionOf(column.type, test, texts);
    if ("error" in read) return setProblem(read.error);
    setSaving(true);
    const rule = { ...read, style: { preset } };
    const outcome = await api.submit({ op: "addRule", column: column.id, rule });
    setSaving(false);
    return outcome.type === "ack" ? onClose() : setProblem(outcome.message);
  }

  return (
    <Dialog title={`Colour ${column.name}`} onClose={onClose}>
      <form className="stack" onSubmit={add}>
        <div className="colour-condition">
          {/* biome-ignore lint/a11y/noLabelWithoutControl: Select is one. */}
          <label className="labelled">
            If the cell
            <Select value={test} options={tests} onChange={setTest} />
          </label>
          {labels.map((label, index) => (
            <label key={label} className="labelled">
              {label}
              <span className="field">
                <input
                  autoFocus={label === "Value"}
                  type={INPUT_TYPES[column.type]}
                  value={texts[index]}
                  onChange={({ target }) => setTexts(texts.with(index, target.value))}
                />
              </span>
            </label>
          ))}
        </div>
        <fieldset className="colour-choices">
          <legend>Colour it</legend>
          {COLOURS.map(([name, label]) => (
            <label
              key={name}
              style={{ background: `var(--color-${name})`, color: `var(--color-${name}-content)` }}
            >
              <input
                type="radio"
                name="colour"
                checked={name === preset}
                onChange={() => setPreset(name)}
              />
              {label}
            </label>
          ))}
        </fieldset>
        {problem && (
          <p role="alert" className="callout error">
            {problem}
          </p>
        )}
        <div className="actions">
          <Button onPress={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={saving}>
            Add rule
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
