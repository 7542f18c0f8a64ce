import { IconLock } from "@tabler/icons-react";
import { useEffect } from "react";
import { Link } from "react-aria-components";
import { Rights } from "../../client";
import { Placeholder } from "../../ui/Placeholder";
import { useMay } from "../client-context";
import { ADMIN_PATH } from "../routes";
import { AuditList } from "./AuditList";
import { PeopleList } from "./PeopleList";
import { TokenList } from "./TokenList";

const PARTS = [
  { part: "people", name: "People", Content: PeopleList },
  { part: "tokens", name: "Tokens", Content: TokenList },
  { part: "audit", name: "Audit", Content: AuditList },
] as const;

export default function AdminPage({ path }: { readonly path: string }) {
  const shown = PARTS.find(({ part }) => path === ADMIN_PATH + part) ?? PARTS[0];
  useEffect(() => {
    document.title = `${shown.name} · Weft`;
  }, [shown]);

  if (!useMay(Rights.ADMIN))
    return <Placeholder icon={IconLock} title="This page is for administrators" />;
  return (
    <div className="admin">
      <h1>People and access</h1>
      <nav aria-label="People and access">
        {PARTS.map(({ part, name }) => (
          <Link
            key={part}
            href={ADMIN_PATH + part}
            aria-current={part === shown.part ? "page" : undefined}
          >
            {name}
          </Link>
        ))}
      </nav>
      <shown.Content />
    </div>
  );
}
