import { IconAlertTriangle, IconCloudCheck, IconCloudOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { plural } from "../../ui/format";
import { Spinner } from "../../ui/Placeholder";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";

/** Says "Saved" only when the server has every change of this tab on disk. */
export function SaveMark({ readOnly }: { readonly readOnly: boolean }) {
  const { connection, outbox } = useClient();
  const offline = useStore(connection).status === "offline";
  const pending = useStore(outbox.pending).length;
  const rejected = useStore(outbox.rejected).length;

  if (offline) {
    const text = pending > 0 ? `Offline, ${plural(pending, "change")} waiting` : "Offline";
    return mark("warning", <IconCloudOff aria-hidden size={16} />, text);
  }
  if (pending > 0) return mark("busy", <Spinner />, "Saving…");
  if (rejected > 0) {
    const text = `${plural(rejected, "change")} refused`;
    return mark("error", <IconAlertTriangle aria-hidden size={16} />, text);
  }
  return readOnly ? null : mark("saved", <IconCloudCheck aria-hidden size={16} />, "Saved");
}

function mark(tone: string, icon: ReactNode, text: string) {
  return (
    <span role="status" aria-label="Save state" className="mark" data-tone={tone}>
      {icon}
      {text}
    </span>
  );
}
