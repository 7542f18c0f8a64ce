import {
  IconDots,
  IconMailForward,
  IconUserCheck,
  IconUserOff,
  IconUserPlus,
} from "@tabler/icons-react";
import { useState } from "react";
import { Menu, MenuTrigger, Popover } from "react-aria-components";
import { Failure, Field, useAttempt } from "../../account/fields";
import {
  type AccountChange,
  type AccountInfo,
  type AccountList,
  type Invitation,
  Rights,
} from "../../client";
import { Button, IconButton } from "../../ui/Button";
import { byName } from "../../ui/format";
import { MenuAction } from "../../ui/MenuAction";
import { useStore } from "../../ui/use-store";
import { FormDialog } from "../catalogue/FormDialog";
import { useClient } from "../client-context";
import { LevelSelect, type Secret, SecretDialog, useAnswer } from "./parts";
import { ROLES, ROLES_HINT } from "./roles";

const pathOf = ({ id }: AccountInfo) => `/api/users/${encodeURIComponent(id)}`;

function stateOf({ disabled, hasPassword, usesProvider }: AccountInfo): string {
  if (disabled) return "Disabled";
  if (usesProvider) return "Single sign-on";
  return hasPassword ? "Active" : "Invited";
}

export function PeopleList() {
  const client = useClient();
  const me = useStore(client.connection).user?.id;
  const list = useAnswer<AccountList>("/api/users");
  const { failure, attempt } = useAttempt();
  const [inviting, setInviting] = useState(false);
  const [resetting, setResetting] = useState<AccountInfo>();
  const [secret, setSecret] = useState<Secret>();

  const change = (user: AccountInfo, how: AccountChange) =>
    attempt(() => client.request(pathOf(user), how).then(list.reload));

  async function invite(path: string, body: object) {
    const { user, url } = await client.request<Invitation>(path, body);
    await list.reload();
    const advice = "It lets them choose a password, works once, and is valid for seven days.";
    setSecret({ title: `Send this link to ${user}`, label: "Invitation link", text: url, advice });
  }

  return (
    <>
      <div className="admin-intro">
        <p className="muted">{ROLES_HINT}</p>
        <Button variant="primary" icon={IconUserPlus} onPress={() => setInviting(true)}>
          Invite
        </Button>
      </div>
      <Failure message={failure ?? list.failure} />
      <table className="listing" aria-label="People">
        <thead>
          <tr>
            <th>Name</th>
            <th>State</th>
            <th>Role</th>
            <th>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {[...(list.answer?.users ?? [])].sort(byName).map((user) => (
            <tr key={user.id}>
              <td className="main">
                {user.name}
                {user.id === me && " (you)"}
                {user.name !== user.id && <p className="hint">{user.id}</p>}
              </td>
              <td className="fitted">
                <span className="state" data-state={stateOf(user)}>
                  {stateOf(user)}
                </span>
              </td>
              <td className="fitted">
                <LevelSelect
                  aria-label={`Role of ${user.name}`}
                  disabled={user.id === me}
                  choices={ROLES}
                  value={user.rights}
                  onChange={(rights) => change(user, { rights })}
                />
              </td>
              <td className="fitted">
                <MenuTrigger>
                  <IconButton
                    label={`Menu of ${user.name}`}
                    icon={IconDots}
                    isDisabled={user.id === me}
                  />
                  <Popover placement="bottom end">
                    <Menu className="menu">
                      <MenuAction
                        icon={IconMailForward}
                        isDisabled={user.disabled}
                        onAction={() => setResetting(user)}
                      >
                        {user.hasPassword ? "Reset the password" : "Make a new invitation"}
                      </MenuAction>
                      <MenuAction
                        icon={user.disabled ? IconUserCheck : IconUserOff}
                        onAction={() => change(user, { disabled: !user.disabled })}
                      >
                        {user.disabled ? "Enable" : "Disable"}
                      </MenuAction>
                    </Menu>
                  </Popover>
                </MenuTrigger>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {list.answer?.users.length === 0 && <p className="muted">Nobody has an account yet.</p>}
      {inviting && (
        <InviteDialog
          onInvite={(request) => invite("/api/users", request)}
          onClose={() => setInviting(false)}
        />
      )}
      {resetting && (
        <FormDialog
          title={`Make a new link for ${resetting.name}?`}
          action="Make the link"
          dangerous
          onSubmit={() => invite(`${pathOf(resetting)}/invitation`, {})}
          onClose={() => setResetting(undefined)}
        >
          <p>They are signed out everywhere, and any password or earlier link stops working.</p>
        </FormDialog>
      )}
      {secret && !inviting && !resetting && (
        <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />
      )}
    </>
  );
}

interface InviteProps {
  readonly onInvite: (request: object) => Promise<void>;
  readonly onClose: () => void;
}

function InviteDialog({ onInvite, onClose }: InviteProps) {
  const [user, setUser] = useState("");
  const [rights, setRights] = useState<number>(Rights.EDIT);
  return (
    <FormDialog
      title="Invite somebody"
      action="Make the link"
      onSubmit={() => onInvite({ user: user.trim(), rights })}
      onClose={onClose}
    >
      <Field
        label="User name"
        autoFocus
        hint="What they sign in with. For single sign-on, their email address."
        value={user}
        onChange={setUser}
      />
      <div className="labelled">
        <label htmlFor="invited-role">Role</label>
        <LevelSelect id="invited-role" choices={ROLES} value={rights} onChange={setRights} />
      </div>
    </FormDialog>
  );
}
