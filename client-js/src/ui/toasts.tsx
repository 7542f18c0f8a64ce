import {
  IconAlertTriangle,
  IconCircleCheck,
  IconInfoCircle,
  IconLoader2,
  IconX,
} from "@tabler/icons-react";
import { Store } from "../client";
import { Button, IconButton } from "./Button";
import { useStore } from "./use-store";

const INFO_MILLIS = 5000;
const ACTION_MILLIS = 10_000;
const MAX_TOASTS = 8;

const ICONS = {
  info: IconInfoCircle,
  success: IconCircleCheck,
  warning: IconAlertTriangle,
  error: IconAlertTriangle,
  loading: IconLoader2,
};

export type ToastTone = keyof typeof ICONS;

interface Toast {
  readonly id: string;
  readonly tone: ToastTone;
  readonly text: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const toasts = new Store<readonly Toast[]>([]);
let lastId = 0;

export function showToast(text: string, tone: ToastTone = "info", action?: Toast["action"]): void {
  putToast(
    { id: String(++lastId), tone, text, action },
    action && tone === "info" ? ACTION_MILLIS : undefined,
  );
}

/** Replaces any with the same id or text. Errors and unfinished work stay unless given a time. */
export function putToast(toast: Toast, millis?: number): void {
  const others = toasts.get().filter(({ id, text }) => id !== toast.id && text !== toast.text);
  toasts.set([...others, toast].slice(-MAX_TOASTS));
  if (millis === undefined && (toast.tone === "error" || toast.tone === "loading")) return;
  setTimeout(
    () => toasts.set(toasts.get().filter((each) => each !== toast)),
    millis ?? INFO_MILLIS,
  );
}

/** Without an id, all of them. */
export function dismissToast(id?: string): void {
  toasts.set(toasts.get().filter((toast) => id !== undefined && toast.id !== id));
}

export function Toasts() {
  return (
    <div aria-live="polite" className="stack">
      {useStore(toasts).map(({ id, tone, text, action }) => {
        const Icon = ICONS[tone];
        return (
          <div key={id} role={tone === "error" ? "alert" : "status"} className={`toast ${tone}`}>
            <Icon aria-hidden size={18} className={tone === "loading" ? "spinner" : undefined} />
            <p>{text}</p>
            {action && (
              <Button
                onPress={() => {
                  dismissToast(id);
                  action.run();
                }}
              >
                {action.label}
              </Button>
            )}
            <IconButton label="Dismiss" icon={IconX} onPress={() => dismissToast(id)} />
          </div>
        );
      })}
    </div>
  );
}
