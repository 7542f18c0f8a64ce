import { IconAlertTriangle, IconInfoCircle, IconX } from "@tabler/icons-react";
import { Store } from "../client";
import { Button, IconButton } from "./Button";
import { useStore } from "./use-store";

const INFO_MILLIS = 5000;
const ACTION_MILLIS = 10_000;

interface Toast {
  readonly id: number;
  readonly tone: "info" | "error";
  readonly text: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const toasts = new Store<readonly Toast[]>([]);
let lastId = 0;

/** An error stays until it is dismissed. */
export function showToast(
  text: string,
  tone: Toast["tone"] = "info",
  action?: Toast["action"],
): void {
  const id = ++lastId;
  toasts.set([...toasts.get().filter((toast) => toast.text !== text), { id, tone, text, action }]);
  if (tone === "info") setTimeout(() => dismiss(id), action ? ACTION_MILLIS : INFO_MILLIS);
}

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((toast) => toast.id !== id));
}

export function Toasts() {
  return (
    <div aria-live="polite" className="stack">
      {useStore(toasts).map(({ id, tone, text, action }) => {
        const Icon = tone === "error" ? IconAlertTriangle : IconInfoCircle;
        return (
          <div key={id} role={tone === "error" ? "alert" : "status"} className={`toast ${tone}`}>
            <Icon aria-hidden size={18} />
            <p>{text}</p>
            {action && (
              <Button
                onPress={() => {
                  dismiss(id);
                  action.run();
                }}
              >
                {action.label}
              </Button>
            )}
            <IconButton label="Dismiss" icon={IconX} onPress={() => dismiss(id)} />
          </div>
        );
      })}
    </div>
  );
}
