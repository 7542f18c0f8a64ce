import { autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { Complete } from "../rules-api";
import { isWorthOffering } from "../unasked";

/** Lists the server's suggestions as they come: it has matched and ordered them. */
export function serverCompletion(complete: Complete): Extension {
  async function source({ state, pos, explicit }: CompletionContext) {
    const text = state.doc.toString();
    const completion = await complete(text, pos);
    if (!completion || !(explicit || isWorthOffering(text, pos, completion))) return null;
    const options = completion.suggestions.map(({ label, insert, kind, detail }) => ({
      label,
      detail,
      apply: insert,
      type: kind === "preset" && detail === "style" ? "style" : kind,
    }));
    return { from: completion.from, to: completion.to, options, filter: false };
  }

  return autocompletion({
    override: [source],
    icons: false,
    activateOnCompletion: () => true,
    addToOptions: [{ render: swatchOf, position: 20 }],
  });
}

function swatchOf({ type, label }: Completion): Node | null {
  if (type !== "color" && type !== "style") return null;
  const swatch = document.createElement("span");
  swatch.className = "rules-swatch";
  swatch.style.backgroundColor = type === "color" ? label : `var(--color-${CSS.escape(label)})`;
  return swatch;
}
