import { IconAlertTriangle } from "@tabler/icons-react";
import { type Command, cellText, type RejectedCommand } from "../client";
import { Button } from "../ui/Button";
import { plural } from "../ui/format";
import { useStore } from "../ui/use-store";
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

  function retry() {
    outbox.dismiss(change.id);
    void outbox.submit(change.doc, change.command);
  }

  return (
    <div role="alert" className="toast error">
      <IconAlertTriangle aria-hidden size={18} />
      <div className="stack rejected">
        <strong>
          {describe(change.command)}
          {grid && ` in ${grid.name}`} was not saved
        </strong>
        <p className="muted">{change.problem.message}</p>
        {typed && <textarea readOnly rows={1} aria-label="What you typed" value={typed} />}
        <div className="actions">
          <Button variant="quiet" onPress={() => outbox.dismiss(change.id)}>
            Discard
          </Button>
          <Button onPress={retry}>Try again</Button>
        </div>
      </div>
    </div>
  );
}

function describe(command: Command): string {
  switch (command.op) {
    case "setCells":
      return "Your edit";
    case "insertRows":
      return `Adding ${plural(command.rows.length, "row")}`;
    case "deleteRows":
      return `Deleting ${plural(command.rows.length, "row")}`;
    default:
      return "Your change";
  }
}

function typedText(command: Command): string {
  if (command.op !== "setCells") return "";
  return command.cells.map(({ value }) => cellText("text", value)).join("\n");
}
