import { IconAppWindow } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import type { AppEntry, AppList } from "../protocol";
import { useClient } from "./client-context";
import { HOME } from "./routes";

/** The server's apps. They are folders, of which nothing tells us, so a return to the tab asks anew. */
export function AppLinks() {
  const client = useClient();
  const [apps, setApps] = useState<readonly AppEntry[]>([]);
  useEffect(() => {
    function load() {
      client.request<AppList>("/api/apps").then(
        (list) => setApps(list.apps),
        // The workspace already says when the server is away, and the last list is the best we have.
        () => {},
      );
    }
    load();
    addEventListener("focus", load);
    return () => removeEventListener("focus", load);
  }, [client]);

  if (apps.length === 0) return null;
  return (
    <nav aria-label="Apps" className="sidebar-apps">
      <p className="hint">Apps</p>
      {apps.map(({ name, title, example }) => (
        <a key={name} href={`${HOME}apps/${encodeURIComponent(name)}/`}>
          <IconAppWindow aria-hidden size={16} />
          <span className="truncate">{title}</span>
          {example && <span className="hint">Example</span>}
        </a>
      ))}
    </nav>
  );
}
