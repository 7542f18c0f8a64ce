import type { ComponentProps } from "react";
import { useId, useState } from "react";
import { problemOf } from "../client/http";
import { Limits } from "../protocol";

interface FieldProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly label: string;
  readonly hint?: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function Field({ label, hint, onChange, ...input }: FieldProps) {
  const id = useId();
  return (
    <div className="labelled">
      <label htmlFor={id}>{label}</label>
      <span className="field">
        <input
          id={id}
          required
          autoComplete="off"
          aria-describedby={hint && `${id}-hint`}
          onChange={({ target }) => onChange(target.value)}
          {...input}
        />
      </span>
      {hint && (
        <span id={`${id}-hint`} className="hint">
          {hint}
        </span>
      )}
    </div>
  );
}

export function NewPasswordField(props: FieldProps) {
  return (
    <Field
      type="password"
      autoComplete="new-password"
      hint={`At least ${Limits.PASSWORD_MIN_CHARACTERS} characters. A few unrelated words do well.`}
      {...props}
    />
  );
}

export function Failure({ message }: { readonly message: string | undefined }) {
  if (!message) return null;
  return (
    <p role="alert" className="callout error">
      {message}
    </p>
  );
}

/** Runs one request at a time, and keeps why the last one failed. */
export function useAttempt() {
  const [waiting, setWaiting] = useState(false);
  const [failure, setFailure] = useState<string>();
  async function attempt(work: () => Promise<unknown>) {
    if (waiting) return;
    setWaiting(true);
    setFailure(undefined);
    await work().catch((error) => setFailure(problemOf(error).message));
    setWaiting(false);
  }
  return { waiting, failure, attempt };
}
