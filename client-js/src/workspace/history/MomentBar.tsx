import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import type { OverviewAnswer } from "../../client";
import { IconButton } from "../../ui/Button";
import { formatCount } from "../../ui/format";
import type { HistoryApi } from "./history-api";
import { VersionName } from "./Timeline";
import { formatMoment } from "./times";
import { useEntry } from "./use-entries";

interface Props {
  readonly api: HistoryApi;
  readonly overview: OverviewAnswer;
  readonly at: number;
  readonly onChange: (at: number) => void;
}

/** The slider over all of a document's events, and what happened at the one that it is on. */
export function MomentBar({ api, overview: { seq: last, versions }, at, onChange }: Props) {
  const entry = useEntry(api, at);
  const place = `Event ${formatCount(at)} of ${formatCount(last)}`;
  const step = (by: number) => onChange(Math.max(1, Math.min(last, at + by)));

  return (
    <div className="moment-bar">
      <div className="moment-slider">
        <IconButton label="Earlier event" icon={IconChevronLeft} onPress={() => step(-1)} />
        <input
          type="range"
          className="slider"
          aria-label="Moment"
          aria-valuetext={place}
          min={1}
          max={last}
          value={at}
          onChange={({ target }) => onChange(target.valueAsNumber)}
        />
        <IconButton label="Later event" icon={IconChevronRight} onPress={() => step(1)} />
      </div>
      <p role="status" aria-label="Moment shown" className="moment-caption">
        <strong>{place}</strong>
        <VersionName versions={versions} at={at} />
        {entry && (
          <>
            <time className="muted" dateTime={entry.time}>
              {formatMoment(entry.time)}
            </time>
            <span className="truncate">
              {entry.by.name} {entry.story.text}
            </span>
          </>
        )}
      </p>
    </div>
  );
}
