import { IconFileImport, IconLock, IconTable, IconTableOff } from "@tabler/icons-react";
import { useEffect } from "react";
import { type CatalogueEntry, Rights, type User } from "../client";
import { Button } from "../ui/Button";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading, Placeholder } from "../ui/Placeholder";
import { recall, remember } from "../ui/storage";
import { useStore } from "../ui/use-store";
import { useClient, useMay } from "./client-context";
import { GridPage } from "./grid-page/GridPage";
import { chooseFiles, Importer } from "./import/Importer";
import { currentPath, gridIdIn, gridPath, navigate } from "./routes";
import { Sidebar } from "./Sidebar";

export function Workspace({ user }: { readonly user: User }) {
  const path = useStore(currentPath);
  return (
    <div className="workspace">
      <Sidebar user={user} openGrid={gridIdIn(path)} />
      <main className="page">
        <ErrorBoundary key={path}>
          <Page path={path} />
        </ErrorBoundary>
      </main>
      <Importer />
    </div>
  );
}

function Page({ path }: { readonly path: string }) {
  const { grids, problem } = useStore(useClient().catalogue);
  const id = gridIdIn(path);
  const name = grids?.find((grid) => grid.id === id)?.name;

  useEffect(() => {
    document.title = name ? `${name} · Weft` : "Weft";
    if (name) remember("lastGrid", id);
  }, [id, name]);

  if (id) return <GridPage id={id} name={name ?? "Grid"} />;
  if (problem) {
    return (
      <Placeholder icon={IconLock} title="The grids cannot be listed">
        <p>{problem.message}</p>
      </Placeholder>
    );
  }
  if (path !== "/") {
    return (
      <Placeholder icon={IconTableOff} title="There is no page at this address">
        <Button onPress={() => navigate("/")}>Go to the workspace</Button>
      </Placeholder>
    );
  }
  return grids ? <Home grids={grids} /> : <Loading>Loading…</Loading>;
}

/** Goes on to the grid that was open last, or invites the first import. */
function Home({ grids }: { readonly grids: readonly CatalogueEntry[] }) {
  const mayImport = useMay(Rights.BUILD);
  const start = grids.find((grid) => grid.id === recall("lastGrid")) ?? grids[0];

  useEffect(() => {
    if (start) navigate(gridPath(start.id), { replace: true });
  }, [start]);

  if (start) return null;
  return (
    <Placeholder icon={IconTable} title="No grids yet">
      {mayImport ? (
        <>
          <p>Drop a file anywhere on this page, and it becomes a grid for the whole team.</p>

          <Button variant="primary" icon={IconFileImport} onPress={() => chooseFiles()}>
            Choose a file
          </Button>
        </>
      ) : (
        <p>A grid appears here as soon as a colleague imports one.</p>
      )}
    </Placeholder>
  );
}
