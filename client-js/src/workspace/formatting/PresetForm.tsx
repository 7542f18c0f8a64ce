import { useState } from "react";
import { problemOf } from "../../client";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { RulesEditor } from "./editor/RulesEditor";
import { useFormatting } from "./formatting-context";
import { PRESET_HEADER, type Preset, soleCall } from "./presets";
import type { Complete } from "./rules-api";

interface Props {
  /** Absent for a new one. */
  readonly preset: Preset | undefined;
  readonly taken: readonly Preset[];
  readonly onClose: () => void;
}

export function PresetForm({ preset, taken, onClose }: Props) {
  const { api } = useFormatting();
  const [name, setName] = useState(preset?.name ?? "");
  const [definition, setDefinition] = useState(preset?.definition ?? "");
  const [problem, setProblem] = useState<string>();

  const complete: Complete = async (text, offset) => {
    const shift = PRESET_HEADER.length;
    const found = await api.completeRules(PRESET_HEADER + text, shift + offset);
    return found && { ...found, from: found.from - shift, to: found.to - shift };
  };

  /** Resolves with the reason if it cannot be saved. */
  async function store(): Promise<string | undefined> {
    const source = PRESET_HEADER + definition;
    const { json, mistakes } = await api.read({ type: "rules", source });
    if (definition.trim() && mistakes[0])
      return `The definition has a mistake: ${mistakes[0].message}`;
    const call = soleCall(json?.scopes.flatMap(({ rules }) => rules) ?? []);
    if (!call) return "Write one style(…) or one format(…), without a condition.";
    if (preset && call.kind !== preset.kind) return `This preset has to stay a ${preset.kind}.`;
    if (!preset && taken.some((other) => other.kind === call.kind && other.name === name.trim())) {
      return `There is a ${call.kind} of this name already. Change that one, or pick another name.`;
    }
    const command = { op: "setPreset", name: preset?.name ?? name.trim(), ...call } as const;
    const outcome = await api.submit(command, "catalogue");
    return outcome.type === "reject" ? outcome.message : undefined;
  }

  async function save() {
    const reason = await store().catch((error) => problemOf(error).message);
    setProblem(reason);
    if (!reason) onClose();
  }

  return (
    <Dialog title={preset ? `Change ${preset.name}` : "New preset"} onClose={onClose}>
      {!preset && (
        <label className="labelled">
          Name
          <span className="field">
            <input autoFocus value={name} onChange={({ target }) => setName(target.value)} />
          </span>
        </label>
      )}
      <div className="labelled">
        Definition
        <RulesEditor
          compact
          label="Definition"
          placeholder={'style("error", bold=True)\nor format("USD", prefix="£")'}
          text={definition}
          mistakes={undefined}
          complete={complete}
          onChange={setDefinition}
          onSave={save}
        />
        <span className="hint">It may start from a built-in preset. Ctrl+Space suggests.</span>
      </div>
      {problem && (
        <p role="alert" className="callout error">
          {problem}
        </p>
      )}
      <div className="actions">
        <Button onPress={onClose}>Cancel</Button>
        <Button variant="primary" onPress={save}>
          Save preset
        </Button>
      </div>
    </Dialog>
  );
}
