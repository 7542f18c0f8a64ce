import { IconGitMerge } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import {
  type CellValue,
  type Clash,
  cellText,
  type RejectedCommand,
  type Snapshot,
  withMine,
  withTheirs,
} from "../client";
import { Button } from "../ui/Button";
import { plural } from "../ui/format";
import { useClient } from "./client-context";
import "./conflict.css";

const MAX_SHOWN = 20;

interface Props {
  readonly change: RejectedCommand;
  readonly clashes: readonly Clash[];
  readonly gridName: string | undefined;
}

/** Shows both values of each cell that somebody changed first, and lets the user choose. */
export function ConflictNotice({ change, clashes, gridName }: Props) {
  const { outbox } = useClient();
  const listed = clashes.slice(0, MAX_SHOWN);
  const { columns = [], rows = [] } = useRows(change.doc, listed) ?? {};
  const names = [...new Set(clashes.map(({ by }) => by?.name ?? "Somebody"))];
  const cells = clashes.length === 1 ? "this cell" : plural(clashes.length, "cell");
  const rest = withTheirs(change.command, change.problem);

  function keepTheirs() {
    if (rest) void outbox.retry(change, rest);
    else outbox.dismiss(change.id);
  }

  return (
    <div role="alert" className="toast conflict">
      <IconGitMerge aria-hidden size={18} />
      <div className="stack">
        <strong>
          {names.join(", ")} changed {cells} before you{gridName && ` in ${gridName}`}
        </strong>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls. */}
        <div className="clashes" tabIndex={0}>
          {listed.map(({ row, column, value, mine, by }) => {
            const info = columns.find(({ id }) => id === column);
            const first = rows.find(({ id }) => id === row)?.values[0] ?? null;
            const rowName = info === columns[0] ? "" : cellText("text", first);
            const show = (shown: CellValue) =>
              cellText(info?.type ?? "text", shown) || <i>empty</i>;
            return (
              <div key={`${row} ${column}`}>
                <p className="hint truncate">{[rowName, info?.name].filter(Boolean).join(" · ")}</p>
                <dl>
                  <dt className="truncate">{by?.name ?? "Theirs"}</dt>
                  <dd>{show(value)}</dd>
                  <dt>You</dt>
                  <dd>{show(mine)}</dd>
                </dl>
              </div>
            );
          })}
          {clashes.length > MAX_SHOWN && (
            <p className="muted">And {plural(clashes.length - MAX_SHOWN, "other cell")}.</p>
          )}
        </div>
        {rest && <p className="muted">The rest of your change is saved once you choose.</p>}
        <div className="actions">
          <Button preventFocusOnPress onPress={keepTheirs}>
            Keep theirs
          </Button>
          <Button
            preventFocusOnPress
            variant="primary"
            onPress={() => void outbox.retry(change, withMine(change.command, change.problem))}
          >
            Use mine
          </Button>
        </div>
      </div>
    </div>
  );
}

/** For naming the cells, in a grid that need not be open. */
function useRows(doc: string, clashes: readonly Clash[]): Snapshot | undefined {
  const client = useClient();
  const [rows] = useState(() => [...new Set(clashes.map(({ row }) => row))]);
  const [snapshot, setSnapshot] = useState<Snapshot>();
  useEffect(
    () =>
      client.watch(
        { doc, topic: { type: "rows", rows } },
        {
          onUpdate: (update) => update.type === "snapshot" && setSnapshot(update),
          onProblem: () => setSnapshot(undefined),
        },
      ),
    [client, doc, rows],
  );
  return snapshot;
}
