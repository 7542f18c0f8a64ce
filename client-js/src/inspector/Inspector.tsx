import "./inspector.css";
import { IconArrowLeft } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { Button } from "../ui/Button";
import { HOME, INSPECTOR_PATH, navigate } from "../workspace/routes";
import { Player } from "./Player";
import { SessionActions } from "./SessionActions";
import { SessionList } from "./SessionList";

function sessionsInAddress(): string[] {
  return new URLSearchParams(location.search).getAll("session");
}

/** Lists recorded sessions, and plays those that the address names. */
export default function Inspector() {
  const [ids, setIds] = useState(sessionsInAddress);
  useEffect(() => {
    document.title = "Inspector · Weft";
    const follow = () => setIds(sessionsInAddress());
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);

  function show(chosen: readonly string[]) {
    const query = new URLSearchParams(chosen.map((id) => ["session", id]));
    history.pushState(null, "", INSPECTOR_PATH + (chosen.length > 0 ? `?${query}` : ""));
    setIds([...chosen]);
  }

  const isPlaying = ids.length > 0;
  return (
    <main className="inspector">
      <header className="inspector-bar">
        <Button
          variant="quiet"
          icon={IconArrowLeft}
          onPress={() => (isPlaying ? show([]) : navigate(HOME))}
        >
          {isPlaying ? "Sessions" : "Workspace"}
        </Button>
        <h1>Inspector</h1>
        <span className="spacer" />
        {isPlaying && <SessionActions choice={{ sessions: ids }} />}
      </header>
      {isPlaying ? <Player key={ids.join()} ids={ids} /> : <SessionList onOpen={show} />}
    </main>
  );
}
