import { IconChevronLeft, IconChevronRight, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import type { RecordedSession, SessionSteps } from "../protocol";
import { IconButton } from "../ui/Button";
import { Select } from "../ui/inputs";
import { momentsOf, notableIn, stateAfter } from "./moments";
import { PastGrid } from "./PastGrid";
import { PastPage } from "./PastPage";
import { StatePanel } from "./StatePanel";
import { Timeline } from "./Timeline";
import { NoAnswer, useAnswer } from "./use-answer";

export function Player({ ids }: { readonly ids: readonly string[] }) {
  const { value, problem } = useAnswer<SessionSteps>("/api/sessions/steps", { sessions: ids });
  return value ? <Steps sessions={value.sessions} /> : <NoAnswer problem={problem} />;
}

function Steps({ sessions }: { readonly sessions: readonly RecordedSession[] }) {
  const [showsTraffic, setShowsTraffic] = useState(false);
  const [index, setIndex] = useState(0);
  const [isFullSize, setIsFullSize] = useState(false);
  const [pinned, setPinned] = useState("");
  const all = useMemo(() => momentsOf(sessions), [sessions]);
  const listed = useMemo(
    () => (showsTraffic ? all.filter(({ step }) => step.entries.length > 0) : notableIn(all)),
    [all, showsTraffic],
  );
  const place = Math.max(
    0,
    listed.findLastIndex((moment) => moment.index <= index),
  );
  const current = listed[place];
  const lane = pinned ? Number(pinned) : (current?.lane ?? 0);
  // The steps that are not listed belong to the one before them, up to the next thing a user does.
  const next = all.find(
    ({ index, step }) => index > (current?.index ?? 0) && step.report?.type === "gesture",
  );
  const end = Math.min(listed[place + 1]?.index ?? all.length, next?.index ?? all.length);
  const state = useMemo(() => stateAfter(all.slice(0, end), lane), [all, end, lane]);
  const session = sessions[lane];
  const actor = sessions[current?.lane ?? 0];
  if (!current || !session || !actor) {
    return <NoAnswer problem={{ code: "not_found", message: "These sessions have no steps." }} />;
  }

  const goTo = (other: number) => setIndex(listed[other]?.index ?? index);
  const { id, app, user } = session.info;
  const people = sessions.map(
    ({ info }, each) => [`${each}`, `As ${info.user.name} saw it`] as const,
  );
  return (
    <div className="inspector-player">
      <section aria-label="Timeline" className="inspector-steps">
        <div className="inspector-controls">
          <IconButton
            label="Step back"
            icon={IconChevronLeft}
            isDisabled={place === 0}
            onPress={() => goTo(place - 1)}
          />
          <input
            type="range"
            className="slider"
            aria-label="Position"
            min={0}
            max={listed.length - 1}
            value={place}
            onChange={({ target }) => goTo(target.valueAsNumber)}
          />
          <IconButton
            label="Step forward"
            icon={IconChevronRight}
            isDisabled={place === listed.length - 1}
            onPress={() => goTo(place + 1)}
          />
          <span className="muted inspector-count">
            {place + 1} of {listed.length}
          </span>
        </div>
        <Timeline
          sessions={sessions}
          moments={listed}
          place={place}
          showsTraffic={showsTraffic}
          onPlace={goTo}
        />
        <label className="inspector-controls">
          <input
            type="checkbox"
            checked={showsTraffic}
            onChange={({ target }) => setShowsTraffic(target.checked)}
          />
          Show keystrokes, handlers and requests
        </label>
      </section>
      <section aria-label="Page" className="inspector-stage">
        <div className="inspector-controls">
          <h2 className="inspector-person" data-lane={lane % 6}>
            {user.name}
          </h2>
          <span className="muted truncate">
            {String(state.nodes.find((node) => node.id === "")?.props.path ?? "")}
          </span>
          <span className="spacer" />
          {app !== undefined && (
            <IconButton
              label={isFullSize ? "Fit the page" : "Show it at full size"}
              icon={isFullSize ? IconZoomOut : IconZoomIn}
              onPress={() => setIsFullSize(!isFullSize)}
            />
          )}
          {sessions.length > 1 && (
            <Select
              aria-label="Whose page"
              value={pinned}
              options={[["", "Follow the steps"], ...people]}
              onChange={setPinned}
            />
          )}
        </div>
        {app === undefined ? (
          <PastGrid session={id} state={state} />
        ) : (
          <PastPage
            key={app}
            app={app}
            isFullSize={isFullSize}
            state={state}
            step={lane === current.lane ? current.step : undefined}
          />
        )}
      </section>
      <StatePanel session={actor} moment={current} state={state} />
    </div>
  );
}
