import { IconCopy } from "@tabler/icons-react";
import { type ComponentProps, useCallback, useEffect, useRef, useState } from "react";
import { problemOf } from "../../client";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Select } from "../../ui/inputs";
import { useClient } from "../client-context";
import type { Choices } from "./roles";
import "./access.css";

/** What a route answers, and a way to ask it again. */
export function useAnswer<T>(path: string) {
  const client = useClient();
  const [answer, setAnswer] = useState<T>();
  const [failure, setFailure] = useState<string>();
  const reload = useCallback(
    () => client.request<T>(path).then(setAnswer, (error) => setFailure(problemOf(error).message)),
    [client, path],
  );
  useEffect(() => {
    reload();
  }, [reload]);
  return { answer, setAnswer, failure, reload };
}

interface LevelProps extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  readonly value: number;
  readonly choices: Choices;
  readonly onChange: (level: number) => void;
}

/** A level between the named ones, which a script may have set, is shown as its number. */
export function LevelSelect({ value, choices, onChange, ...props }: LevelProps) {
  const named = choices.some(([level]) => level === value);
  const all: Choices = named ? choices : [...choices, [value, `Rights ${value}`]];
  return (
    <Select
      value={String(value)}
      options={all.map(([level, label]) => [String(level), label] as const)}
      onChange={(level) => onChange(Number(level))}
      {...props}
    />
  );
}

export function CopyField({ label, text }: { readonly label: string; readonly text: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // A page served over plain HTTP has no clipboard. The text is selected, for Ctrl+C.
    }
  }
  return (
    <span className="field copy-field">
      <input
        ref={input}
        aria-label={label}
        data-sensitive
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <Button variant="quiet" icon={IconCopy} onPress={copy}>
        {copied ? "Copied" : "Copy"}
      </Button>
    </span>
  );
}

export interface Secret {
  readonly title: string;
  readonly label: string;
  readonly text: string;
  readonly advice: string;
}

/** Shows something that the server will not show again. */
export function SecretDialog({
  secret,
  onClose,
}: {
  readonly secret: Secret;
  readonly onClose: () => void;
}) {
  return (
    <Dialog title={secret.title} onClose={onClose}>
      <p className="muted">{secret.advice}</p>
      <CopyField label={secret.label} text={secret.text} />
      <div className="actions">
        <Button variant="primary" onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
