import { IconAlertCircle, IconPalette } from "@tabler/icons-react";
import { useEffect, useRef, useState } from "react";
import type { ColumnInfo, RulesInForce, RulesMistake } from "../../client";
import { Button } from "../../ui/Button";
import { plural } from "../../ui/format";
import { recall, remember } from "../../ui/storage";
import { useStore } from "../../ui/use-store";
import { type EditorHandle, RulesEditor } from "./editor/RulesEditor";
import { useFormatting } from "./formatting-context";
import { PresetsDialog } from "./PresetsDialog";
import { useCheck } from "./use-check";
import { useRulesDraft } from "./use-rules-draft";

const AUTO_SAVE_MILLIS = 800;

export default function RulesPanel({ inForce }: { readonly inForce: RulesInForce }) {
  const { api, grid, preview } = useFormatting();
  const { columns } = useStore(grid.state);
  const { draft, text, edited, theirs, saving, refusal } = useRulesDraft(api, inForce);
  const [autoSave, setAutoSave] = useState(() => recall("rulesAutoSave") === "on");
  const [presetsOpen, setPresetsOpen] = useState(false);
  const editor = useRef<EditorHandle>(null);

  const check = useCheck(text);
  const current = check?.source === text ? check : undefined;
  const mistakes = check?.mistakes ?? [];
  const valid = current !== undefined && mistakes.length === 0 && !current.failure;
  const busy = saving !== undefined;
  const conflict = theirs !== undefined;
  const previewed = edited && !check?.failure ? check?.source : undefined;
  const due = autoSave && edited && valid && !busy && !conflict && !refusal;
  const problem = check?.failure ?? (mistakes.length === 0 && !conflict ? refusal : undefined);

  useEffect(() => {
    preview(previewed);
    return () => preview(undefined);
  }, [preview, previewed]);

  useEffect(() => {
    if (!due) return undefined;
    const timer = setTimeout(() => draft.save(), AUTO_SAVE_MILLIS);
    return () => clearTimeout(timer);
  }, [draft, due]);

  function status(): string {
    if (busy) return "Saving…";
    if (mistakes.length > 0) return plural(mistakes.length, "mistake");
    return edited ? "Previewing. Only you see this." : "In force for everyone.";
  }

  return (
    <>
      <RulesEditor
        ref={editor}
        label="Rules"
        placeholder={exampleRules(columns)}
        text={text}
        mistakes={current?.mistakes}
        complete={api.completeRules}
        onChange={(typed) => draft.type(typed)}
        onSave={() => conflict || draft.save()}
      />
      <Mistakes mistakes={mistakes} onPick={(mistake) => editor.current?.select(mistake)} />
      {problem && (
        <p role="alert" className="callout error">
          {problem}
        </p>
      )}
      {conflict && (
        <div role="alert" className="callout warning">
          The rules have changed since you began to edit. Saving replaces these:
          <pre className="rules-text">{theirs || "(no rules)"}</pre>
        </div>
      )}
      <div className="rules-line hint">
        <span role="status" aria-label="Rules state" className="spacer">
          {status()}
        </span>
        Ctrl+Space suggests
      </div>
      <div className="rules-line">
        <Button icon={IconPalette} onPress={() => setPresetsOpen(true)}>
          Presets
        </Button>
        <label className="rules-line spacer">
          <input
            type="checkbox"
            checked={autoSave}
            onChange={({ target }) => {
              setAutoSave(target.checked);
              remember("rulesAutoSave", target.checked ? "on" : undefined);
            }}
          />
          Auto-save
        </label>
        <Button variant="quiet" isDisabled={!edited || busy} onPress={() => draft.discard()}>
          Discard
        </Button>
        <Button
          variant="primary"
          isDisabled={!edited || busy || Boolean(current?.mistakes.length)}
          onPress={() => {
            editor.current?.focus();
            void draft.save();
          }}
        >
          {conflict ? "Save mine" : "Save"}
        </Button>
      </div>
      {presetsOpen && <PresetsDialog onClose={() => setPresetsOpen(false)} />}
    </>
  );
}

interface MistakesProps {
  readonly mistakes: readonly RulesMistake[];
  readonly onPick: (mistake: RulesMistake) => void;
}

function Mistakes({ mistakes, onPick }: MistakesProps) {
  if (mistakes.length === 0) return null;
  return (
    <ul aria-label="Mistakes" className="rules-mistakes">
      {mistakes.map((mistake) => (
        <li key={`${mistake.from} ${mistake.message}`}>
          <button type="button" onClick={() => onPick(mistake)}>
            <IconAlertCircle aria-hidden size={14} />
            <span>
              Line {mistake.line}, column {mistake.column}: {mistake.message}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

function exampleRules(columns: readonly ColumnInfo[]): string {
  const numeric = columns.find(({ type }) => type === "integer" || type === "number");
  const name = (numeric ?? columns[0])?.name ?? "name";
  const header = /^[A-Za-z_]\w*$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  const rules = numeric
    ? ['format("USD")', 'style("error") if value < 0']
    : ['style("warning") if value isempty'];
  return [`# For example:\ncolumn ${header}:`, ...rules].join("\n    ");
}
