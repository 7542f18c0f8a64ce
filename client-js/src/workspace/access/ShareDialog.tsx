import { IconEye, IconPencil, IconX } from "@tabler/icons-react";
import { Failure, useAttempt } from "../../account/fields";
import { type GridInfo, type LinkInfo, Rights, type Sharing, type SharingInfo } from "../../client";
import { Button, IconButton } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { useStore } from "../../ui/use-store";
import { useClient } from "../client-context";
import { CopyField, useAnswer } from "./parts";
import { ColumnLimits, NamedPeople, WorkspaceLevels } from "./SharingParts";

interface Props {
  readonly grid: string;
  readonly name: string;
  readonly onClose: () => void;
}

/** Each change is saved as it is made. */
export default function ShareDialog({ grid, name, onClose }: Props) {
  const client = useClient();
  const { user } = useStore(client.connection);
  const path = `/api/grids/${encodeURIComponent(grid)}`;
  const shared = useAnswer<SharingInfo>(`${path}/sharing`);
  const columns = useAnswer<GridInfo>(path).answer?.columns;
  const { failure, attempt } = useAttempt();
  const info = shared.answer;

  const send = (route: string, body: object) =>
    attempt(() =>
      client.request<SharingInfo>(path + route, body).then(shared.setAnswer, async (error) => {
        await shared.reload();
        throw error;
      }),
    );

  /** A builder who closes the grid to builders stays one by name. */
  function save(sharing: Sharing) {
    const shutOut =
      user && user.rights < sharing.build && !(user.id in (info?.sharing.users ?? {}));
    const users = shutOut ? { ...sharing.users, [user.id]: Rights.BUILD } : sharing.users;
    send("/sharing", { sharing: { ...sharing, users }, expect: info?.sharing });
  }

  return (
    <Dialog title={`Share ${name}`} wide dismissable onClose={onClose}>
      <Failure message={failure ?? shared.failure} />
      {info && columns && (
        <div className="sharing">
          <WorkspaceLevels sharing={info.sharing} onChange={save} />
          <NamedPeople sharing={info.sharing} people={info.people} onChange={save} />
          <ColumnLimits sharing={info.sharing} columns={columns} onChange={save} />
          <Links
            links={info.links}
            onCreate={(rights) => send("/links", { rights })}
            onRevoke={(id) => send(`/links/${id}/revoke`, {})}
          />
        </div>
      )}
      <div className="actions">
        <p className="hint spacer">Changes hold at once. Administrators always have full access.</p>
        <Button variant="primary" onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

interface LinksProps {
  readonly links: readonly LinkInfo[];
  readonly onCreate: (rights: number) => void;
  readonly onRevoke: (id: string) => void;
}

function Links({ links, onCreate, onRevoke }: LinksProps) {
  return (
    <section className="stack" aria-label="Links">
      <header>
        <h3>Links</h3>
        <p className="hint">A link opens this grid and its history, with no account.</p>
      </header>
      {links.map(({ link, url }) => {
        const kind = link.rights >= Rights.EDIT ? "Edit link" : "View link";
        return (
          <div key={link.id} className="sharing-line">
            <span title={`Made by ${link.by.name}`}>{kind}</span>
            <CopyField label={kind} text={url} />
            <IconButton
              label={`Revoke the ${kind.toLowerCase()}`}
              icon={IconX}
              onPress={() => onRevoke(link.id)}
            />
          </div>
        );
      })}
      <div className="sharing-line">
        <Button icon={IconEye} onPress={() => onCreate(Rights.READ)}>
          New view link
        </Button>
        <Button icon={IconPencil} onPress={() => onCreate(Rights.EDIT)}>
          New edit link
        </Button>
      </div>
    </section>
  );
}
