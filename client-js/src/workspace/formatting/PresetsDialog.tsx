import { IconPencil, IconPlus, IconRestore, IconTrash } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { type PresetList, problemOf } from "../../client";
import { cssOf } from "../../grid/looks/cell-style";
import { Button, IconButton } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { useFormatting } from "./formatting-context";
import { PresetForm } from "./PresetForm";
import { describePresets, type Preset } from "./presets";

const KINDS = [
  { kind: "style", title: "Styles" },
  { kind: "format", title: "Formats" },
] as const;

export function PresetsDialog({ onClose }: { readonly onClose: () => void }) {
  const { api } = useFormatting();
  const client = useClient();
  const catalogue = useStore(client.catalogue);
  const [presets, setPresets] = useState<readonly Preset[]>([]);
  const [problem, setProblem] = useState<string>();
  const [editing, setEditing] = useState<Preset | "new">();
  const [removing, setRemoving] = useState<Preset>();

  // biome-ignore lint/correctness/useExhaustiveDependencies: presets change with the catalogue.
  useEffect(() => {
    let wanted = true;
    client
      .request<PresetList>("/api/presets")
      .then((list) => describePresets(api, list))
      .then((described) => wanted && setPresets(described))
      .catch((error) => wanted && setProblem(problemOf(error).message));
    return () => {
      wanted = false;
    };
  }, [client, api, catalogue]);

  async function remove({ kind, name }: Preset) {
    setRemoving(undefined);
    const outcome = await api.submit({ op: "removePreset", kind, name }, "catalogue");
    setProblem(outcome.type === "reject" ? outcome.message : undefined);
  }

  return (
    <Dialog title="Presets" wide onClose={onClose}>
      <p className="muted">
        Every grid's rules can name these. A change shows in all of them at once.
      </p>
      <div className="preset-lists">
        {KINDS.map(({ kind, title }) => (
          <section key={kind}>
            <h3>{title}</h3>
            <ul aria-label={title}>
              {presets
                .filter((preset) => preset.kind === kind)
                .map((preset) => (
                  <PresetItem
                    key={preset.name}
                    preset={preset}
                    onEdit={setEditing}
                    onRemove={setRemoving}
                  />
                ))}
            </ul>
          </section>
        ))}
      </div>
      {problem && (
        <p role="alert" className="callout error">
          {problem}
        </p>
      )}
      <div className="actions">
        <Button icon={IconPlus} onPress={() => setEditing("new")}>
          New preset
        </Button>
        <Button variant="primary" onPress={onClose}>
          Done
        </Button>
      </div>
      {editing && (
        <PresetForm
          preset={editing === "new" ? undefined : editing}
          taken={presets}
          onClose={() => setEditing(undefined)}
        />
      )}
      {removing && (
        <Dialog title={`${removalOf(removing)}?`} onClose={() => setRemoving(undefined)}>
          <p>
            {removing.origin === "own"
              ? "Rules that name it stop applying, in every grid."
              : "Rules that name it get the built-in preset again."}
          </p>
          <div className="actions">
            <Button onPress={() => setRemoving(undefined)}>Cancel</Button>
            <Button variant="danger" onPress={() => remove(removing)}>
              {removing.origin === "own" ? "Remove" : "Reset"}
            </Button>
          </div>
        </Dialog>
      )}
    </Dialog>
  );
}

interface ItemProps {
  readonly preset: Preset;
  readonly onEdit: (preset: Preset) => void;
  readonly onRemove: (preset: Preset) => void;
}

function PresetItem({ preset, onEdit, onRemove }: ItemProps) {
  const { name, origin, definition, style } = preset;
  return (
    <li>
      <span className="preset-name truncate" style={cssOf(style)}>
        {name}
      </span>
      <span className="preset-definition truncate" title={definition}>
        {definition}
      </span>
      {origin !== "built-in" && (
        <IconButton
          label={removalOf(preset)}
          icon={origin === "own" ? IconTrash : IconRestore}
          onPress={() => onRemove(preset)}
        />
      )}
      <IconButton label={`Change ${name}`} icon={IconPencil} onPress={() => onEdit(preset)} />
    </li>
  );
}

function removalOf({ origin, name }: Preset): string {
  return `${origin === "own" ? "Remove" : "Reset"} ${name}`;
}
