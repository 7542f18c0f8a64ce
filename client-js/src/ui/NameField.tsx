import { Input, Label, TextField } from "react-aria-components";
import { Limits } from "../client";

interface Props {
  readonly value: string;
  readonly onChange: (name: string) => void;
}

/** The first field of a dialog. Typing replaces the name that it starts with. */
export function NameField(props: Props) {
  return (
    <TextField className="labelled" autoFocus {...props}>
      <Label>Name</Label>
      <span className="field">
        <Input ref={selectAll} autoComplete="off" maxLength={Limits.NAME_CHARACTERS} />
      </span>
    </TextField>
  );
}

function selectAll(input: HTMLInputElement | null) {
  input?.setSelectionRange(0, input.value.length);
}
