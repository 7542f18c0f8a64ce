import { IconArrowLeft, IconHistory } from "@tabler/icons-react";
import { useEffect, useId, useMemo, useState } from "react";
import { type OverviewAnswer, problemOf, type Restore } from "../../client";
import { GridController } from "../../grid/controller";
import { Button } from "../../ui/Button";
import { formatCount, plural } from "../../ui/format";
import { Select } from "../../ui/inputs";
import { Loading, Placeholder } from "../../ui/Placeholder";
import { SidePanel } from "../../ui/SidePanel";
import { showToast } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { Tick } from "../grid-page/Tick";
import { type Filters, type Focus, HistoryApi, type Subject } from "./history-api";
import { MomentActions } from "./MomentActions";
import { MomentBar } from "./MomentBar";
import { Legend, PastGrid } from "./PastGrid";
import { PastSource } from "./past-source";
import { Timeline, Versions } from "./Timeline";
import { TimelineFilters } from "./TimelineFilters";
import { useOverview } from "./use-overview";
import "./history.css";

const PANEL_WIDTHS = { initial: 340, min: 280, max: 720 };

/** What the moment on show is compared with. */
type Base = "previous" | "now" | `${number}`;

interface Props {
  readonly subject: Subject;
  readonly focus: Focus;
  /** Without it, the page stays open after a restore. */
  readonly onClose?: () => void;
}

/** A document's past: its timeline, any moment of it, and what can be done with that. */
export function HistoryPage(props: Props) {
  const client = useClient();
  const api = useMemo(() => new HistoryApi(client, props.subject.id), [client, props.subject.id]);
  const { overview, problem, refresh } = useOverview(api);

  if (overview) return <OpenHistory {...props} api={api} overview={overview} refresh={refresh} />;
  if (!problem) return <Loading>Opening the history…</Loading>;
  return (
    <Placeholder icon={IconHistory} title="The history cannot be opened">
      <p role="alert">{problem.message}</p>
      {props.onClose && <Button onPress={props.onClose}>Back to the grid</Button>}
    </Placeholder>
  );
}

interface OpenProps extends Props {
  readonly api: HistoryApi;
  readonly overview: OverviewAnswer;
  readonly refresh: () => Promise<void>;
}

function OpenHistory({ subject, focus, api, overview, refresh, onClose }: OpenProps) {
  const [at, setAt] = useState(overview.seq);
  const [base, setBase] = useState<Base>("previous");
  const [changedOnly, setChangedOnly] = useState(false);
  const [filters, setFilters] = useState<Filters>(focus);
  const [namedOnly, setNamedOnly] = useState(false);
  const [panelOpen, setPanelOpen] = useState(true);
  const [source] = useState(
    () =>
      new PastSource(api, (row, column) => {
        setFilters((others) => ({ ...others, row, column }));
        setNamedOnly(false);
        setPanelOpen(true);
      }),
  );
  const [controller] = useState(() => new GridController(source));
  const { counts, total, problem, moment, highlight } = useStore(source.state);
  const { name, columns } = subject;
  const { row, column } = filters;
  const from = seqOf(base, at, overview.seq);
  const choosing = { at, onChoose: setAt, onCompare: (seq: number) => setBase(`${seq}`) };

  useEffect(
    () => source.show({ from, to: at, changedOnly, row }),
    [source, from, at, changedOnly, row],
  );

  // The cursor is on the row whose history this is, so that it is the one to be restored.
  useEffect(() => {
    const { indexOf, columns } = source.state.get();
    const index = row === undefined || !highlight ? undefined : indexOf(row);
    if (index === undefined) return;
    controller.moveTo({ row: index, column: columns.findIndex(({ id }) => id === column) });
  }, [source, controller, highlight, row, column]);

  function onRestored(message: string, restore: Restore, seq: number) {
    const undo = () =>
      subject.undo(restore, seq).then(
        (outcome) => outcome && showToast(outcome),
        (error) => showToast(problemOf(error).message, "error"),
      );
    showToast(message, "info", { label: "Undo", run: undo });
    if (onClose) onClose();
    else void refresh().then(() => setAt(seq));
  }

  return (
    <>
      <header className="page-header">
        {onClose && (
          <Button icon={IconArrowLeft} onPress={onClose}>
            Back to the grid
          </Button>
        )}
        <h1 className="truncate">History of {name}</h1>
        <span className="spacer" />
        {!panelOpen && (
          <Button icon={IconHistory} onPress={() => setPanelOpen(true)}>
            Timeline
          </Button>
        )}
        <MomentActions
          api={api}
          subject={subject}
          at={at}
          focus={filters}
          versions={overview.versions}
          controller={controller}
          onNamed={refresh}
          onRestored={onRestored}
        />
      </header>
      <MomentBar api={api} overview={overview} at={at} onChange={setAt} />
      <div className="view-bar compare-bar">
        <BaseChoice base={base} overview={overview} onChange={setBase} />
        <Tick isSelected={changedOnly} onChange={setChangedOnly}>
          Only rows that differ
        </Tick>
        {counts && <Legend counts={counts} />}
        {problem && (
          <p role="alert" className="callout error view-problem">
            {problem.message}
          </p>
        )}
      </div>
      <div className="with-side-panel">
        <PastGrid source={source} controller={controller} label={`${name}, as it was`} />
        {panelOpen && (
          <SidePanel title="Timeline" range={PANEL_WIDTHS} onCollapse={() => setPanelOpen(false)}>
            <div hidden={namedOnly}>
              <TimelineFilters
                filters={filters}
                people={overview.people}
                columns={columns}
                onChange={setFilters}
              />
            </div>
            <Tick isSelected={namedOnly} onChange={setNamedOnly}>
              Only named versions
            </Tick>
            {namedOnly ? (
              <Versions versions={overview.versions} {...choosing} />
            ) : (
              <Timeline api={api} overview={overview} filters={filters} {...choosing} />
            )}
          </SidePanel>
        )}
      </div>
      <footer className="status-bar">
        {moment && (
          <>
            <span className="row-count">{plural(total, "row")} shown</span>
            After event {formatCount(moment.to)}, compared with event {formatCount(moment.from)}
          </>
        )}
      </footer>
    </>
  );
}

function seqOf(base: Base, at: number, last: number): number {
  if (base === "previous") return Math.max(1, at - 1);
  return base === "now" ? last : Number(base);
}

interface BaseProps {
  readonly base: Base;
  readonly overview: OverviewAnswer;
  readonly onChange: (base: Base) => void;
}

function BaseChoice({ base, overview, onChange }: BaseProps) {
  const id = useId();
  const options = new Map<Base, string>([
    ["previous", "the event before"],
    ["now", "now: what a restore would change"],
    ["1", "the first event"],
  ]);
  for (const { at, name } of overview.versions) options.set(`${at}`, name);
  if (!options.has(base)) options.set(base, `event ${formatCount(Number(base))}`);

  return (
    <>
      <label htmlFor={id}>Compare with</label>
      <Select id={id} value={base} options={[...options]} onChange={onChange} />
    </>
  );
}
