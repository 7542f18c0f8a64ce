/** Several sessions on one timeline, and what each of them held at any point of it. */
import type {
  AppNode,
  Json,
  JsonObject,
  Locator,
  RecordedSession,
  TraceEntry,
  TraceStep,
  View,
} from "../protocol";

/** Entries that are only the workings between a deed and its outcome. */
const TRAFFIC = /^(action|timer|handler:(start|complete)|api:(start|complete|update))$/;

export interface Moment {
  /** Its place on the timeline. */
  readonly index: number;
  /** Which of the sessions it belongs to. */
  readonly lane: number;
  /** Its place in that session, counted from 1 as a replay does. */
  readonly number: number;
  readonly step: TraceStep;
}

export interface SessionState {
  readonly nodes: readonly AppNode[];
  readonly variables: readonly { key: string; name: string; value: Json }[];
  readonly size: { width: number; height: number };
  readonly view: View;
  /** The cell of a grid that was last clicked or typed into. */
  readonly cell: Locator | undefined;
  readonly millis: number;
}

export function momentsOf(sessions: readonly RecordedSession[]): Moment[] {
  return sessions
    .flatMap(({ steps }, lane) => steps.map((step, place) => ({ lane, number: place + 1, step })))
    .sort((one, other) => one.step.millis - other.step.millis)
    .map((moment, index) => ({ ...moment, index }));
}

export function isNotable({ kind, details }: TraceEntry): boolean {
  return details.commandId !== undefined || !TRAFFIC.test(kind);
}

/** What a step is one keystroke of, if it is nothing more. */
function typingIn({ lane, step: { report, entries } }: Moment): string | undefined {
  if (report?.type === "gesture") {
    return report.kind === "fill" ? `${lane} types in ${report.target?.name}` : undefined;
  }
  const told = entries.filter((entry) => isNotable(entry) && entry.kind !== "state:changes");
  const [first] = told;
  const isValue = told.length === 1 && first?.kind === "value:change";
  return isValue ? `${lane} has another ${first.details.name}` : undefined;
}

/** The steps that tell the story. Of a run of keystrokes, that is the last. */
export function notableIn(moments: readonly Moment[]): Moment[] {
  const typedLater = new Set<string>();
  return moments
    .filter(({ step }) => step.entries.some(isNotable))
    .toReversed()
    .filter((moment) => {
      const typing = typingIn(moment);
      if (typing === undefined) typedLater.clear();
      else if (typedLater.has(typing)) return false;
      else typedLater.add(typing);
      return true;
    })
    .toReversed();
}

export function listIn(details: JsonObject, name: string): readonly JsonObject[] {
  const list = details[name];
  return Array.isArray(list) ? list : [];
}

function cellOf(target: Locator | undefined): Locator | undefined {
  const [, name, row] = /^(.*), row (\d+)$/.exec(target?.name ?? "") ?? [];
  if (name && row) return { name, row: Number(row) };
  return target?.row === undefined ? undefined : target;
}

/** One session after all of these moments. */
export function stateAfter(moments: readonly Moment[], lane: number): SessionState {
  const nodes = new Map<string, AppNode>();
  const variables = new Map<string, SessionState["variables"][number]>();
  let size = { width: 1280, height: 720 };
  let view: View = {};
  let cell: Locator | undefined;
  for (const { step } of moments.filter((moment) => moment.lane === lane)) {
    for (const id of step.patch?.removed ?? []) nodes.delete(id);
    for (const node of step.patch?.nodes ?? []) nodes.set(node.id, node);
    if (step.report?.type === "opening") size = step.report;
    if (step.report?.type === "gesture") cell = cellOf(step.report.target) ?? cell;
    for (const { kind, details } of step.entries) {
      if (kind === "view") view = details;
      for (const { key, name, value } of listIn(details, "variables")) {
        if (value === undefined) variables.delete(String(key));
        else variables.set(String(key), { key: String(key), name: String(name), value });
      }
    }
  }
  const millis = moments.at(-1)?.step.millis ?? 0;
  return {
    nodes: [...nodes.values()],
    variables: [...variables.values()],
    size,
    view,
    cell,
    millis,
  };
}

/** What led to an entry, the nearest cause first. */
export function causesOf(entry: TraceEntry, session: RecordedSession): TraceEntry[] {
  const byId = new Map(
    session.steps.flatMap(({ entries }) => entries).map((each) => [each.id, each]),
  );
  const causes: TraceEntry[] = [];
  for (let cause = byId.get(entry.cause ?? 0); cause; cause = byId.get(cause.cause ?? 0)) {
    byId.delete(cause.id);
    causes.push(cause);
  }
  return causes;
}
