import { useEffect, useState } from "react";
import { problemOf, type RulesMistake } from "../../client";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { useFormatting } from "./formatting-context";

const PAUSE_MILLIS = 300;

export interface Check {
  /** The text that was checked, which may be older than the editor's. */
  readonly source: string;
  readonly mistakes: readonly RulesMistake[];
  /** Why it could not be checked. */
  readonly failure?: string;
}

/** The server's verdict on some rules, once the typing pauses. */
export function useCheck(source: string): Check | undefined {
  const { api, grid } = useFormatting();
  const client = useClient();
  const { columns } = useStore(grid.state);
  const catalogue = useStore(client.catalogue);
  const { status } = useStore(client.connection);
  const [check, setCheck] = useState<Check>();

  // biome-ignore lint/correctness/useExhaustiveDependencies: the verdict depends on them too.
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(async () => {
      const verdict = await api.read({ type: "rules", source }).then(
        ({ mistakes }) => ({ mistakes }),
        (error) => ({ mistakes: [], failure: problemOf(error).message }),
      );
      if (wanted) setCheck({ source, ...verdict });
    }, PAUSE_MILLIS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [api, source, columns, catalogue, status]);

  return check;
}
