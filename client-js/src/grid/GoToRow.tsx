import { type SyntheticEvent, useState } from "react";
import { Input, Label, Text, TextField } from "react-aria-components";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { formatCount } from "../ui/format";
import type { GridController } from "./controller";

interface Props {
  readonly controller: GridController;
  readonly onClose: () => void;
}

export function GoToRow({ controller, onClose }: Props) {
  const [text, setText] = useState("");
  const [refused, setRefused] = useState(false);
  const { total } = controller.data;

  function go(event: SyntheticEvent) {
    event.preventDefault();
    const row = Number(text.normalize("NFKC").replace(/[\s,.'](?=\d{3})/g, ""));
    const exists = Number.isInteger(row) && row >= 1 && row <= total;
    setRefused(!exists);
    if (!exists) return;
    controller.moveTo({ row: row - 1 });
    onClose();
  }

  return (
    <Dialog title="Go to row" onClose={onClose}>
      <form className="stack" onSubmit={go}>
        <TextField
          autoFocus
          className="labelled"
          inputMode="numeric"
          validationBehavior="aria"
          isInvalid={refused}
          value={text}
          onChange={setText}
        >
          <Label>Row number</Label>
          <div className="field">
            <Input />
          </div>
          <Text slot="description" className="hint" role={refused ? "alert" : undefined}>
            {refused && "There is no such row. "}
            Rows go from 1 to {formatCount(total)}.
          </Text>
        </TextField>
        <div className="actions">
          <Button onPress={onClose}>Cancel</Button>
          <Button variant="primary" type="submit">
            Go
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
