import { IconX } from "@tabler/icons-react";
import { type SubmitEvent, useId, useState } from "react";
import {
  type ColumnAccess,
  type ColumnInfo,
  type Person,
  Rights,
  type Sharing,
} from "../../client";
import { Button, IconButton } from "../../ui/Button";
import { Select } from "../../ui/inputs";
import { LevelSelect } from "./parts";
import type { Choices } from "./roles";

interface Props {
  readonly sharing: Sharing;
  readonly onChange: (sharing: Sharing) => void;
}

const MEMBERS: Choices = [
  [Rights.NONE, "Anyone, even visitors of apps"],
  [Rights.READ, "Viewers and above"],
  [Rights.EDIT, "Editors and above"],
  [Rights.BUILD, "Builders and above"],
  [Rights.ADMIN, "Only the people named"],
];

const NAMED: Choices = [
  [Rights.NONE, "No access"],
  [Rights.READ, "Can view"],
  [Rights.EDIT, "Can edit"],
  [Rights.BUILD, "Can build"],
];

const SEEN_BY: Choices = [
  [Rights.NONE, "Seen by all"],
  [Rights.READ, "Seen by viewers"],
  [Rights.EDIT, "Seen by editors"],
  [Rights.BUILD, "Seen by builders"],
  [Rights.ADMIN, "Seen by admins"],
];

const CHANGED_BY: Choices = [
  [Rights.NONE, "Set by all"],
  [Rights.EDIT, "Set by editors"],
  [Rights.BUILD, "Set by builders"],
  [Rights.ADMIN, "Set by admins"],
];

function without<T>(entries: Readonly<Record<string, T>>, key: string): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).filter(([other]) => other !== key));
}

/** Whoever may build may edit, and whoever may edit may read, so one choice moves the others. */
export function WorkspaceLevels({ sharing, onChange }: Props) {
  const id = useId();
  const { read, add, edit, build } = sharing;
  const { min, max } = Math;
  const lines = [
    {
      label: "View",
      value: read,
      choices: MEMBERS,
      to: (level: number) => ({ read: level, edit: max(edit, level), build: max(build, level) }),
    },
    {
      label: "Add rows",
      value: min(add ?? edit, edit),
      choices: MEMBERS.filter(([level]) => level <= edit),
      to: (level: number) => ({ add: level < edit ? level : undefined }),
    },
    {
      label: "Edit",
      value: edit,
      choices: MEMBERS,
      to: (level: number) => ({ read: min(read, level), edit: level, build: max(build, level) }),
    },
    {
      label: "Build and share",
      value: build,
      choices: MEMBERS.slice(1),
      to: (level: number) => ({ read: min(read, level), edit: min(edit, level), build: level }),
    },
  ];
  return (
    <section className="stack" aria-label="By role">
      <header>
        <h3>By role</h3>
        <p className="hint">
          For a public form, let anyone add rows. They need not be able to view.
        </p>
      </header>
      {lines.map(({ label, to, ...choice }, index) => (
        <div key={label} className="sharing-line">
          <label htmlFor={id + index}>{label}</label>
          <LevelSelect
            id={id + index}
            {...choice}
            onChange={(level) => onChange({ ...sharing, ...to(level) })}
          />
        </div>
      ))}
    </section>
  );
}

export function NamedPeople({
  sharing,
  people,
  onChange,
}: Props & { readonly people: readonly Person[] }) {
  const suggestions = useId();
  const [typed, setTyped] = useState("");
  const [level, setLevel] = useState<number>(Rights.EDIT);
  const setUsers = (users: Sharing["users"]) => onChange({ ...sharing, users });

  function add(event: SubmitEvent) {
    event.preventDefault();
    const wanted = typed.trim().toLowerCase();
    const known =
      people.find(({ id }) => id.toLowerCase() === wanted) ??
      people.find(({ name }) => name.toLowerCase() === wanted);
    setUsers({ ...sharing.users, [known?.id ?? typed.trim()]: level });
    setTyped("");
  }

  return (
    <section className="stack" aria-label="By name">
      <header>
        <h3>By name</h3>
        <p className="hint">What you give somebody here counts in place of their role.</p>
      </header>
      {Object.entries(sharing.users).map(([user, given]) => {
        const name = people.find(({ id }) => id === user)?.name;
        return (
          <div key={user} className="sharing-line">
            <span className="truncate spacer" title={user}>
              {name ?? user} {!name && <span className="hint">no account</span>}
            </span>
            <LevelSelect
              aria-label={`Access of ${name ?? user}`}
              choices={NAMED}
              value={given}
              onChange={(next) => setUsers({ ...sharing.users, [user]: next })}
            />
            <IconButton
              label={`Remove ${name ?? user}`}
              icon={IconX}
              onPress={() => setUsers(without(sharing.users, user))}
            />
          </div>
        );
      })}
      <form className="sharing-line" onSubmit={add}>
        <span className="field spacer">
          <input
            aria-label="Person"
            placeholder="User name"
            required
            list={suggestions}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </span>
        <datalist id={suggestions}>
          {people.map(({ id, name }) => (
            <option key={id} value={id} label={name} />
          ))}
        </datalist>
        <LevelSelect aria-label="Their access" choices={NAMED} value={level} onChange={setLevel} />
        <Button type="submit">Add</Button>
      </form>
    </section>
  );
}

export function ColumnLimits({
  sharing,
  columns,
  onChange,
}: Props & { readonly columns: readonly ColumnInfo[] }) {
  const limit = (id: string, access: ColumnAccess) =>
    onChange({ ...sharing, columns: { ...sharing.columns, [id]: access } });
  const open = columns.filter(({ id }) => !sharing.columns[id]);
  // The limits of a deleted column still guard its past, and hold again if it comes back.
  const deleted = Object.keys(sharing.columns)
    .filter((id) => !columns.some((column) => column.id === id))
    .map((id) => ({ id, name: `Deleted column ${id}` }));
  const binds = (access: ColumnAccess) =>
    Math.max(access.hiddenBelow, access.readOnlyBelow) > Rights.BUILD;
  return (
    <section className="stack" aria-label="Columns">
      <header>
        <h3>Columns</h3>
        <p className="hint">
          Those who may not see a column get it in no search, total, export or history.
        </p>
      </header>
      {[...columns, ...deleted].map(({ id, name }) => {
        const access = sharing.columns[id];
        if (!access) return null;
        return (
          <div key={id} className="sharing-line column-limits">
            <span className="truncate spacer" title={name}>
              {name}
            </span>
            <LevelSelect
              aria-label={`Who sees ${name}`}
              choices={SEEN_BY}
              value={access.hiddenBelow}
              onChange={(hiddenBelow) => limit(id, { ...access, hiddenBelow })}
            />
            <LevelSelect
              aria-label={`Who sets ${name}`}
              choices={CHANGED_BY}
              value={access.readOnlyBelow}
              onChange={(readOnlyBelow) => limit(id, { ...access, readOnlyBelow })}
            />
            <IconButton
              label={`Lift the limits of ${name}`}
              icon={IconX}
              onPress={() => onChange({ ...sharing, columns: without(sharing.columns, id) })}
            />
          </div>
        );
      })}
      {Object.values(sharing.columns).some(binds) && (
        <p className="hint">While a column is limited to admins, builders can only edit.</p>
      )}
      {open.length > 0 && (
        <Select
          aria-label="Limit a column"
          value=""
          options={[["", "Limit a column…"], ...open.map(({ id, name }) => [id, name] as const)]}
          onChange={(id) =>
            id && limit(id, { hiddenBelow: Rights.BUILD, readOnlyBelow: Rights.BUILD })
          }
        />
      )}
    </section>
  );
}
