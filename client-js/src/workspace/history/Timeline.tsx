import { IconArrowsDiff, IconBookmark } from "@tabler/icons-react";
import { Fragment, useEffect, useRef } from "react";
import type { NamedVersion, OverviewAnswer, TimelineEntry } from "../../client";
import { Button, IconButton } from "../../ui/Button";
import { formatCount } from "../../ui/format";
import { Loading } from "../../ui/Placeholder";
import type { Filters, HistoryApi } from "./history-api";
import { valueText } from "./marks";
import { formatClock, formatDay } from "./times";
import { useEntries } from "./use-entries";

interface Choosing {
  readonly at: number;
  readonly onChoose: (at: number) => void;
  readonly onCompare: (from: number) => void;
}

interface Props extends Choosing {
  readonly api: HistoryApi;
  readonly overview: OverviewAnswer;
  readonly filters: Filters;
}

/** Who did what, the newest first and by day. */
export function Timeline({ api, overview, filters, ...choosing }: Props) {
  const { entries, more, problem, waiting, loadOlder } = useEntries(api, filters, overview.seq);
  if (waiting) return <Loading>Looking…</Loading>;

  return (
    <div className="timeline">
      {entries.map((entry, index) => {
        const day = formatDay(entry.time);
        const newer = entries[index - 1];
        return (
          <Fragment key={entry.seq}>
            {(!newer || formatDay(newer.time) !== day) && <h3>{day}</h3>}
            <Entry entry={entry} versions={overview.versions} {...choosing} />
          </Fragment>
        );
      })}
      {problem && (
        <p role="alert" className="callout error">
          {problem.message}
        </p>
      )}
      {!problem && entries.length === 0 && <p className="hint">No events match these filters.</p>}
      {more && <Button onPress={loadOlder}>Show older events</Button>}
    </div>
  );
}

interface EntryProps extends Choosing {
  readonly entry: TimelineEntry;
  readonly versions: readonly NamedVersion[];
}

function Entry({ entry, versions, at, onChoose, onCompare }: EntryProps) {
  const { seq, time, by, story } = entry;
  const line = useRef<HTMLDivElement>(null);
  const isShown = seq === at;

  useEffect(() => {
    if (isShown) line.current?.scrollIntoView({ block: "nearest" });
  }, [isShown]);

  return (
    <div ref={line} className="timeline-entry">
      <button type="button" aria-current={isShown} onClick={() => onChoose(seq)}>
        <span>
          <strong>{by.name}</strong> {story.text}
        </span>
        {!story.complete &&
          story.changes.map(({ place, was, value }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: one cell may be set twice, and the list never changes.
            <span key={index} className="timeline-change">
              {place}: {was !== null && <del>{valueText(was)}</del>} <ins>{valueText(value)}</ins>
            </span>
          ))}
        <span className="timeline-when">
          <time dateTime={time}>{formatClock(time)}</time> · event {formatCount(seq)}
          <VersionName versions={versions} at={seq} />
        </span>
      </button>
      {!isShown && <CompareButton seq={seq} onCompare={onCompare} />}
    </div>
  );
}

export function Versions({
  versions,
  at,
  onChoose,
  onCompare,
}: Choosing & Pick<EntryProps, "versions">) {
  return (
    <div className="timeline">
      {versions.length === 0 && (
        <p className="hint">No version has a name yet. Go to a moment, and name it.</p>
      )}
      {versions.map((version) => (
        <div key={version.at} className="timeline-entry">
          <button
            type="button"
            aria-current={version.at === at}
            onClick={() => onChoose(version.at)}
          >
            <strong>{version.name}</strong>
            <span className="timeline-when">event {formatCount(version.at)}</span>
          </button>
          {version.at !== at && <CompareButton seq={version.at} onCompare={onCompare} />}
        </div>
      ))}
    </div>
  );
}

function CompareButton({ seq, onCompare }: { readonly seq: number } & Pick<Choosing, "onCompare">) {
  return (
    <IconButton
      label={`Compare with event ${formatCount(seq)}`}
      icon={IconArrowsDiff}
      onPress={() => onCompare(seq)}
    />
  );
}

export function VersionName({ versions, at }: Pick<EntryProps, "versions" | "at">) {
  const name = versions.find((version) => version.at === at)?.name;
  if (name === undefined) return null;
  return (
    <span className="version-name">
      <IconBookmark aria-hidden size={13} />
      <span className="truncate">{name}</span>
    </span>
  );
}
