import { useEffect, useState } from "react";
import type { RulesInForce } from "../../client";
import { recall, remember } from "../../ui/storage";
import { useStore } from "../../ui/use-store";
import type { RulesApi } from "./rules-api";
import { RulesDraft } from "./rules-draft";

/** A grid's draft. The tab keeps an unsaved one when the panel closes or the page reloads. */
export function useRulesDraft(api: RulesApi, inForce: RulesInForce) {
  const textKey = `rulesDraft.${api.gridId}`;
  const baseKey = `rulesBase.${api.gridId}`;
  const [draft] = useState(
    () =>
      new RulesDraft((command) => api.submit(command), {
        text: recall(textKey, "sessionStorage") ?? inForce.source,
        base: recall(baseKey, "sessionStorage") ?? inForce.source,
      }),
  );
  const state = useStore(draft.state);
  const { text, base } = state;
  const edited = text !== base;

  useEffect(() => draft.follow(inForce), [draft, inForce]);
  useEffect(() => {
    remember(textKey, edited ? text : undefined, "sessionStorage");
    remember(baseKey, edited ? base : undefined, "sessionStorage");
  }, [textKey, baseKey, edited, text, base]);

  return { ...state, edited, draft };
}
