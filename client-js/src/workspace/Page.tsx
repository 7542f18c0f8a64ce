import {
  IconFileImport,
  IconLock,
  IconSearch,
  IconTable,
  IconTableOff,
  IconTablePlus,
  IconTrash,
} from "@tabler/icons-react";
import { lazy, Suspense, useEffect } from "react";
import { type CatalogueEntry, Rights, type TrashItem } from "../client";
import { Button } from "../ui/Button";
import { Loading, Placeholder } from "../ui/Placeholder";
import { recall, remember } from "../ui/storage";
import { useStore } from "../ui/use-store";
import { reportFailure, useCatalogueActions } from "./catalogue/use-catalogue-actions";
import { GridIdContext, useClient, useMay } from "./client-context";
import { useDesk } from "./desk";
import { GridPage } from "./grid-page/GridPage";
import { DraftHistory } from "./history/DraftHistory";
import { chooseFiles } from "./import/Importer";
import { ADMIN_PATH, draftIdIn, gridIdIn, gridPath, HOME, navigate } from "./routes";
import { useTabs } from "./tabs/use-tabs";

const AdminPage = lazy(() => import("./access/AdminPage"));

/** What an address shows. A grid gets a tab by being shown. */
export function Page({ path }: { readonly path: string }) {
  const { grids, trash } = useStore(useClient().catalogue);
  const { tabs } = useDesk();
  const id = gridIdIn(path);
  const name = grids?.find((grid) => grid.id === id)?.name;
  const trashed = trash?.find((item) => item.grids.some((grid) => grid.id === id));

  useEffect(() => {
    document.title = name ? `${name} · Weft` : "Weft";
    if (!id || !name) return;
    remember("lastGrid", id);
    tabs.add(id);
  }, [id, name, tabs]);

  const draft = draftIdIn(path);
  if (draft) return <DraftHistory id={draft} />;
  if (path.startsWith(ADMIN_PATH)) {
    return (
      <Suspense>
        <AdminPage path={path} />
      </Suspense>
    );
  }
  return (
    <GridIdContext value={id}>
      {grids && !name && <h1 className="visually-hidden">Weft</h1>}
      {trashed && <InTrash item={trashed} />}
      {!trashed && (id ? <GridPage id={id} name={name ?? "Grid"} /> : <NoGrid path={path} />)}{" "}
    </GridIdContext>
  );
}

function InTrash({ item }: { readonly item: TrashItem }) {
  const mayRestore = useMay(Rights.BUILD);
  const { restore } = useCatalogueActions();
  const isFolder = item.folders.length > 0;
  return (
    <Placeholder icon={IconTrash} title="This grid is in the trash">
      <p role="status">
        {item.by.name} moved {isFolder ? `the folder ${item.name}` : item.name} there.
      </p>
      {mayRestore ? (
        <Button onPress={() => reportFailure(restore(item.id))}>
          {isFolder ? "Restore the folder" : "Restore"}
        </Button>
      ) : (
        <p>A colleague who may build can restore it.</p>
      )}
    </Placeholder>
  );
}

function NoGrid({ path }: { readonly path: string }) {
  const { grids, problem } = useStore(useClient().catalogue);
  if (problem?.code === "forbidden") {
    return (
      <Placeholder icon={IconLock} title="Nothing has been shared with you yet">
        <h1 className="visually-hidden">Weft</h1>
        <p>A grid appears here as soon as a colleague shares it with you.</p>
      </Placeholder>
    );
  }
  if (problem) {
    return (
      <Placeholder icon={IconLock} title="The grids cannot be listed">
        <h1 className="visually-hidden">Weft</h1>
        <p>{problem.message}</p>
      </Placeholder>
    );
  }
  if (path !== HOME) {
    return (
      <Placeholder icon={IconTableOff} title="There is no page at this address">
        <Button onPress={() => navigate(HOME)}>Go to the workspace</Button>
      </Placeholder>
    );
  }
  return grids ? <Home grids={grids} /> : <Loading>Loading…</Loading>;
}

/** Goes on to the tab that was open last. A first visit opens the first grid. */
function Home({ grids }: { readonly grids: readonly CatalogueEntry[] }) {
  const mayBuild = useMay(Rights.BUILD);
  const desk = useDesk();
  const { tabs } = useTabs();
  const candidates = desk.tabs.isUnused ? grids : tabs;
  const start = candidates.find(({ id }) => id === recall("lastGrid")) ?? candidates[0];
  const hasGrids = grids.length > 0;

  useEffect(() => {
    if (start) navigate(gridPath(start.id), { replace: true });
  }, [start]);

  if (start) return null;
  return (
    <Placeholder icon={IconTable} title={hasGrids ? "No grid is open" : "No grids yet"}>
      {mayBuild && <p>Drop a file anywhere on this page, and it becomes a grid for the team.</p>}
      {!mayBuild && !hasGrids && <p>A grid appears here as soon as a colleague makes one.</p>}
      <div className="actions home-actions">
        {hasGrids && (
          <Button icon={IconSearch} onPress={() => desk.dialog.set({ kind: "find" })}>
            Open a grid
          </Button>
        )}
        {mayBuild && (
          <>
            <Button
              icon={IconTablePlus}
              onPress={() => desk.dialog.set({ kind: "newGrid", folder: undefined })}
            >
              Start a blank grid
            </Button>
            <Button variant="primary" icon={IconFileImport} onPress={() => chooseFiles()}>
              Choose a file
            </Button>
          </>
        )}
      </div>
    </Placeholder>
  );
}
