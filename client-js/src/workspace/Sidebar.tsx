import {
  IconFileImport,
  IconKey,
  IconLogout,
  IconMoon,
  IconPlus,
  IconRoute,
  IconSun,
  IconTrash,
  IconUsers,
} from "@tabler/icons-react";
import { useState } from "react";
import { Menu, MenuTrigger, Popover } from "react-aria-components";
import { type AccountInfo, Rights, type User } from "../client";
import logo from "../logo.svg";
import { Button, IconButton } from "../ui/Button";
import { theme, toggleTheme } from "../ui/theme";
import { useStore } from "../ui/use-store";
import { AppLinks } from "./AppLinks";
import { PasswordDialog, SetUpNotice } from "./access/OwnAccount";
import { useAnswer } from "./access/parts";
import { roleOf } from "./access/roles";
import { NewActions } from "./catalogue/ItemMenu";
import { Tree } from "./catalogue/Tree";
import { useClient } from "./client-context";
import { useDesk } from "./desk";
import { chooseFiles } from "./import/Importer";
import { ADMIN_PATH, INSPECTOR_PATH, navigate } from "./routes";
import { signOut } from "./session";

interface Props {
  readonly user: User;
  readonly openGrid: string | undefined;
  readonly onOpen: () => void;
}

export function Sidebar({ user, openGrid, onOpen }: Props) {
  const { dialog } = useDesk();
  const mayBuild = user.rights >= Rights.BUILD;
  return (
    <>
      <div className="brand">
        <img src={logo} alt="" width={24} height={24} />
        Weft
      </div>
      {mayBuild && (
        <div className="sidebar-actions">
          <MenuTrigger>
            <Button icon={IconPlus}>New</Button>
            <Popover placement="bottom start" offset={6}>
              <Menu className="menu">
                <NewActions />
              </Menu>
            </Popover>
          </MenuTrigger>
          <Button icon={IconFileImport} onPress={() => chooseFiles()}>
            Import a file
          </Button>
        </div>
      )}
      <Tree openGrid={openGrid} onOpen={onOpen} />
      <AppLinks />
      {mayBuild && (
        <Button variant="quiet" icon={IconTrash} onPress={() => dialog.set({ kind: "trash" })}>
          Trash
        </Button>
      )}
      {user.rights >= Rights.ADMIN && (
        <>
          <Button variant="quiet" icon={IconRoute} onPress={() => navigate(INSPECTOR_PATH)}>
            Inspector
          </Button>
          <Button
            variant="quiet"
            icon={IconUsers}
            onPress={() => {
              navigate(`${ADMIN_PATH}people`);
              onOpen();
            }}
          >
            People and access
          </Button>
          <SetUpNotice />
        </>
      )}
      <Account user={user} />
    </>
  );
}

function Account({ user }: Pick<Props, "user">) {
  const client = useClient();
  const isDark = useStore(theme) === "dark";
  const [initial] = user.name;
  const role = roleOf(user.rights);
  const account = useAnswer<AccountInfo>("/api/auth/account").answer;
  const [changing, setChanging] = useState(false);

  return (
    <div className="account">
      <span aria-hidden className="avatar">
        {initial?.toUpperCase()}
      </span>
      <div className="account-name">
        <p className="truncate">{user.name}</p>
        {role !== user.name && <p className="truncate muted">{role}</p>}
      </div>
      <IconButton
        label={isDark ? "Use the light theme" : "Use the dark theme"}
        icon={isDark ? IconSun : IconMoon}
        onPress={toggleTheme}
      />
      {account?.hasPassword && (
        <IconButton label="Change your password" icon={IconKey} onPress={() => setChanging(true)} />
      )}
      {changing && <PasswordDialog onClose={() => setChanging(false)} />}
      <IconButton label="Sign out" icon={IconLogout} onPress={() => signOut(client)} />
    </div>
  );
}
