import { IconAlertTriangle, IconInfoCircle, IconX } from "@tabler/icons-react";
import { Store } from "../client";
import { IconButton } from "./Button";
import { useStore } from "./use-store";

const INFO_MILLIS = 5000;

interface Toast {
  readonly id: number;
  readonly tone: "info" | "error";
  readonly text: string;
}

const toasts = new Store<readonly Toast[]>([]);
let lastId = 0;

/** An error stays until it is dismissed. */
export function showToast(text: string, tone: Toast["tone"] = "info"): void {
  const id = ++lastId;
  toasts.set([...toasts.get().filter((toast) => toast.text !== text), { id, tone, text }]);
  if (tone === "info") setTimeout(() => dismiss(id), INFO_MILLIS);
}

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((toast) => toast.id !== id));
}

export function Toasts() {
  return (
    <div aria-live="polite" className="stack">
      {useStore(toasts).map(({ id, tone, text }) => {
        const Icon = tone === "error" ? IconAlertTriangle : IconInfoCircle;
        return (
          <div key={id} role={tone === "error" ? "alert" : "status"} className={`toast ${tone}`}>
            <Icon aria-hidden size={18} />
            <p>{text}</p>
            <IconButton label="Dismiss" icon={IconX} onPress={() => dismiss(id)} />
          </div>
        );
      })}
    </div>
  );
}
