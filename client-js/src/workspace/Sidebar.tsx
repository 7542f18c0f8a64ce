import { IconFileImport, IconLogout, IconMoon, IconSun, IconTable } from "@tabler/icons-react";
import { useMemo } from "react";
import { Link } from "react-aria-components";
import { Rights, type User } from "../client";
import logo from "../logo.svg";
import { Button, IconButton } from "../ui/Button";
import { byName } from "../ui/format";
import { theme, toggleTheme } from "../ui/theme";
import { useStore } from "../ui/use-store";
import { useClient } from "./client-context";
import { chooseFiles } from "./import/Importer";
import { gridPath } from "./routes";
import { signOut } from "./session";

const ROLES = [
  { level: Rights.ADMIN, name: "Administrator" },
  { level: Rights.BUILD, name: "Builder" },
  { level: Rights.EDIT, name: "Editor" },
  { level: Rights.READ, name: "Viewer" },
];

interface Props {
  readonly user: User;
  readonly openGrid: string | undefined;
}

export function Sidebar({ user, openGrid }: Props) {
  return (
    <aside className="sidebar" aria-label="Workspace">
      <div className="brand">
        <img src={logo} alt="" width={24} height={24} />
        Weft
      </div>
      {user.rights >= Rights.BUILD && (
        <Button icon={IconFileImport} onPress={() => chooseFiles()}>
          Import a file
        </Button>
      )}
      <GridList openGrid={openGrid} />
      <Account user={user} />
    </aside>
  );
}

function GridList({ openGrid }: Pick<Props, "openGrid">) {
  const { grids } = useStore(useClient().catalogue);
  const sorted = useMemo(() => grids?.toSorted(byName), [grids]);

  return (
    <nav aria-label="Grids" className="grid-list">
      <p className="sidebar-heading">Grids</p>
      {sorted?.map(({ id, name }) => (
        <Link
          key={id}
          href={gridPath(id)}
          className="grid-link"
          aria-current={id === openGrid ? "page" : undefined}
        >
          <IconTable aria-hidden size={16} />
          <span className="truncate" title={name}>
            {name}
          </span>
        </Link>
      ))}
    </nav>
  );
}

function Account({ user }: Pick<Props, "user">) {
  const client = useClient();
  const isDark = useStore(theme) === "dark";
  const [initial] = user.name;
  const role = ROLES.find(({ level }) => user.rights >= level)?.name ?? "No access";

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
      <IconButton label="Sign out" icon={IconLogout} onPress={() => signOut(client)} />
    </div>
  );
}
