import { IconAlertTriangle } from "@tabler/icons-react";
import { type CellValue, type Command, cellText, clashesOf, type RejectedCommand } from "../client";
import { Button } from "../ui/Button";
import { plural } from "../ui/format";
import { useStore } from "../ui/use-store";
import { ConflictNotice } from "./ConflictNotice";
import { useClient } from "./client-context";

/** Each change that the server refused, with the reason and the typed text, until it is dealt with. */
export function RejectedChanges() {
  const rejected = useStore(useClient().outbox.rejected);
  return rejected.map((change) => <RejectedChange key={change.id} change={change} />);
}

function RejectedChange({ change }: { readonly change: RejectedCommand }) {
  const { outbox, catalogue } = useClient();
  const grid = useStore(catalogue).grids?.find(({ id }) => id === change.doc);
  const typed = typedText(change.command);

  const clashes = clashesOf(change);
  const { blocked } = change.problem;
  if (clashes.length > 0) {
    return <ConflictNotice change={change} clashes={clashes} gridName={grid?.name} />;
  }

  return (
    <div role="alert" className="toast error">
      <IconAlertTriangle aria-hidden size={18} />
      <div className="stack rejected">
        <strong>
          {describe(change.command)}
          {grid && ` in ${grid.name}`} was not {isReversal(change.command) ? "possible" : "saved"}
        </strong>
        <p className="muted">{change.problem.message}</p>
        {typed && <textarea readOnly rows={1} aria-label="What you typed" value={typed} />}
        <div className="actions">
          <Button preventFocusOnPress variant="quiet" onPress={() => outbox.dismiss(change.id)}>
            {isReversal(change.command) ? "Close" : "Discard"}
          </Button>
          {blocked === undefined ? (
            <Button preventFocusOnPress onPress={() => void outbox.retry(change)}>
              Try again
            </Button>
          ) : (
            <Button
              preventFocusOnPress
              onPress={() => void outbox.retry(change, { op: "skipChange", change: blocked })}
            >
              Skip this change
            </Button>
          )}
        </div>
      </div>
    </div>
  );
}

function isReversal({ op }: Command): boolean {
  return op === "undo" || op === "redo";
}

function describe(command: Command): string {
  switch (command.op) {
    case "setCells":
    case "paste":
      return "Your edit";
    case "undo":
      return "Undo";
    case "redo":
      return "Redo";
    case "insertRows":
      return `Adding ${plural(command.rows.length, "row")}`;
    case "deleteRows":
      return `Deleting ${plural(command.rows.length, "row")}`;
    default:
      return "Your change";
  }
}

/** A line for each row, so that it can be copied and pasted again. */
function typedText(command: Command): string {
  if (command.op !== "setCells" && command.op !== "paste") return "";
  const edited = new Map<number, CellValue[]>();
  for (const { row, value } of command.cells) edited.set(row, [...(edited.get(row) ?? []), value]);
  const added = command.op === "paste" ? (command.rows ?? []) : [];
  return [...edited.values()]
    .concat(added.map((row) => Object.values(row)))
    .map((values) => values.map((value) => cellText("text", value)).join("\t"))
    .join("\n");
}
