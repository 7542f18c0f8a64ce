import { type KeyboardEvent, useId } from "react";
import type { RecordedSession, TraceEntry } from "../protocol";
import { isNotable, type Moment } from "./moments";

/** A long session is listed only around the current step. The slider reaches all of it. */
const REACH = 150;
const MAX_ENTRIES = 6;
const times = new Intl.DateTimeFormat(undefined, {
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  fractionalSecondDigits: 3,
  hour12: false,
});

interface Props {
  readonly sessions: readonly RecordedSession[];
  readonly moments: readonly Moment[];
  readonly place: number;
  readonly showsTraffic: boolean;
  readonly onPlace: (place: number) => void;
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

export function Timeline({ sessions, moments, place, showsTraffic, onPlace }: Props) {
  const id = useId();
  const first = Math.max(0, place - REACH);

  function onKeyDown(event: KeyboardEvent) {
    const places: Record<string, number> = {
      ArrowUp: place - 1,
      ArrowLeft: place - 1,
      ArrowDown: place + 1,
      ArrowRight: place + 1,
      Home: 0,
      End: moments.length - 1,
    };
    const next = places[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onPlace(next);
  }

  return (
    <div
      role="listbox"
      aria-label="Steps"
      aria-activedescendant={id + place}
      tabIndex={0}
      className="inspector-timeline"
      onKeyDown={onKeyDown}
    >
      {moments.slice(first, place + REACH).map(({ index, lane, step }, offset) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the list takes the keys.
        // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus.
        <div
          key={index}
          id={id + (first + offset)}
          ref={first + offset === place ? reveal : undefined}
          role="option"
          aria-selected={first + offset === place}
          data-lane={lane % 6}
          onClick={() => onPlace(first + offset)}
        >
          <div className="inspector-step-head">
            <span className="inspector-person" data-lane={lane % 6}>
              {sessions[lane]?.info.user.name}
            </span>
            <span className="muted">{times.format(step.millis)}</span>
          </div>
          {step.entries
            .filter((entry) => showsTraffic || isNotable(entry))
            .slice(0, MAX_ENTRIES)
            .map((entry) => (
              <EntryLine key={entry.id} entry={entry} />
            ))}
        </div>
      ))}
    </div>
  );
}

export function EntryLine({ entry: { kind, text } }: { readonly entry: TraceEntry }) {
  return (
    <p className="inspector-entry" data-kind={kind}>
      <code>{kind}</code> {text}
    </p>
  );
}
