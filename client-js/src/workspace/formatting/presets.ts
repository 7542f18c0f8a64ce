import type { Display, JsonRule, PresetKind, PresetList, WorkspacePresets } from "../../client";
import type { RulesApi } from "./rules-api";

type Fields = WorkspacePresets["styles"][string];

/** A preset is written as a rule. The server reads and writes rules, and they need a header. */
export const PRESET_HEADER = "row 0:\n    ";

export interface Preset {
  readonly kind: PresetKind;
  readonly name: string;
  /** "changed" is the workspace's own in the place of a built-in one. */
  readonly origin: "built-in" | "changed" | "own";
  /** In the rules language. */
  readonly definition: string;
  readonly style?: Display["style"];
}

export async function describePresets(api: RulesApi, list: PresetList): Promise<Preset[]> {
  const all = [...merged("style", list), ...merged("format", list)];
  const rules = all.map(({ kind, fields }) =>
    kind === "style" ? { style: fields } : { formatter: fields },
  );
  const { source, json } = await api.read({ type: "rules", json: { scopes: [{ row: 0, rules }] } });
  const [, ...lines] = source.split("\n");
  return all.map(({ kind, name, origin }, index) => ({
    kind,
    name,
    origin,
    definition: lines[index]?.trim() ?? "",
    style: styleOf(json?.scopes[0]?.rules[index], list.builtIn),
  }));
}

/** The one style or format that a definition holds, if that is all it holds. */
export function soleCall(rules: readonly JsonRule[]) {
  const [{ style, formatter, condition } = {}, ...more] = rules;
  if (condition || more.length > 0 || (style && formatter)) return undefined;
  if (style) return { kind: "style", fields: style } as const;
  return formatter && ({ kind: "format", fields: formatter } as const);
}

function merged(kind: PresetKind, { builtIn, workspace }: PresetList) {
  const key = kind === "style" ? "styles" : "formats";
  function originOf(name: string): Preset["origin"] {
    if (!Object.hasOwn(workspace[key], name)) return "built-in";
    return Object.hasOwn(builtIn[key], name) ? "changed" : "own";
  }
  const entries = Object.entries({ ...builtIn[key], ...workspace[key] });
  return entries.map(([name, fields]) => ({ kind, name, fields, origin: originOf(name) }));
}

function styleOf(rule: JsonRule | undefined, builtIn: WorkspacePresets): Display["style"] {
  if (!rule?.style) return undefined;
  const fields: Fields = { ...builtIn.styles[String(rule.style.preset)], ...rule.style };
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key.replace("_", "-"), String(value)]),
  );
}
