import { IconGitMerge } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import {
  type CellValue,
  type Clash,
  type ColumnInfo,
  cellText,
  type RejectedCommand,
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
  const columns = useColumns(change.doc);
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
          {clashes.slice(0, MAX_SHOWN).map(({ row, column, value, mine, by }) => {
            const info = columns.find(({ id }) => id === column);
            const show = (shown: CellValue) =>
              cellText(info?.type ?? "text", shown) || <i>empty</i>;
            return (
              <div key={`${row} ${column}`}>
                <span className="hint">{info?.name}</span>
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

/** The grid need not be open. Without its columns, the notice only lacks their names. */
function useColumns(doc: string): readonly ColumnInfo[] {
  const client = useClient();
  const [columns, setColumns] = useState<readonly ColumnInfo[]>([]);
  useEffect(() => {
    client.request<{ columns: ColumnInfo[] }>(`/api/grids/${encodeURIComponent(doc)}`).then(
      (grid) => setColumns(grid.columns),
      () => setColumns([]),
    );
  }, [client, doc]);
  return columns;
}
