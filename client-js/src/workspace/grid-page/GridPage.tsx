import {
  IconAlertTriangle,
  IconEye,
  IconSearchOff,
  IconTable,
  IconTableOff,
} from "@tabler/icons-react";
import { useCallback, useEffect, useRef, useState } from "react";
import { type LiveGrid, type Problem, Rights, type Sort } from "../../client";
import { GridController } from "../../grid/controller";
import { Grid, type GridHandle } from "../../grid/Grid";
import { liveSource } from "../../grid/live-source";
import { Button } from "../../ui/Button";
import { Loading, Placeholder } from "../../ui/Placeholder";
import { useStore } from "../../ui/use-store";
import { useClient, useMay } from "../client-context";
import { FormattingButton, FormattingPanel, FormattingProvider } from "../formatting/Formatting";
import { navigate } from "../routes";
import { useKeptCursor } from "../tabs/use-kept-cursor";
import { useReturnFromTrash } from "../use-return-from-trash";
import { ExportMenu } from "./ExportMenu";
import { People } from "./People";
import { RowButtons } from "./RowControls";
import { SaveMark } from "./SaveMark";
import { StatusBar } from "./StatusBar";
import { ViewBar } from "./ViewBar";
import { isNarrowed } from "./views";
import "./grid-page.css";

const NO_SORT: readonly Sort[] = [];

export function GridPage({ id, name }: { readonly id: string; readonly name: string }) {
  const client = useClient();
  const [grid, setGrid] = useState<LiveGrid>();

  useEffect(() => {
    const opened = client.openGrid(id);
    setGrid(opened);
    return () => opened.close();
  }, [client, id]);

  return grid && <OpenedGrid grid={grid} name={name} />;
}

interface Props {
  readonly grid: LiveGrid;
  readonly name: string;
}

function OpenedGrid({ grid, name }: Props) {
  const { status, problem } = useStore(grid.state);
  const offline = useStore(useClient().connection).status === "offline";
  const returning = useReturnFromTrash(grid);

  if (status === "ready") return <ReadyGrid grid={grid} name={name} />;
  if (problem && !returning) return <Failure problem={problem} retry={() => grid.setView({})} />;
  return <Loading>{offline ? "Offline. Waiting for the server…" : "Opening the grid…"}</Loading>;
}

function Failure({ problem, retry }: { readonly problem: Problem; readonly retry: () => void }) {
  if (problem.code === "not_found") {
    return (
      <Placeholder icon={IconTableOff} title="This grid does not exist">
        <p>Check the address, or pick a grid from the list.</p>
        <Button onPress={() => navigate("/")}>Go to the workspace</Button>
      </Placeholder>
    );
  }
  return (
    <Placeholder icon={IconAlertTriangle} title="This grid cannot be opened">
      <p role="alert">{problem.message}</p>
      <Button onPress={retry}>Try again</Button>
    </Placeholder>
  );
}

function ReadyGrid({ grid, name }: Props) {
  const { view, nextView, total } = useStore(grid.state);
  const mayEdit = useMay(Rights.EDIT);
  const [controller] = useState(() => new GridController(liveSource(grid)));
  const handle = useRef<GridHandle>(null);
  const focusGrid = useCallback(() => handle.current?.focus(), []);
  const setSort = useCallback((sort: readonly Sort[]) => grid.setView({ sort }), [grid]);

  useEffect(focusGrid, [focusGrid]);
  useKeptCursor(grid.id, controller);

  return (
    <FormattingProvider grid={grid} focusGrid={focusGrid}>
      <header className="page-header">
        <h1 className="truncate">{name}</h1>
        {!mayEdit && (
          <span className="mark">
            <IconEye aria-hidden size={15} />
            View only
          </span>
        )}
        <SaveMark readOnly={!mayEdit} />
        <span className="spacer" />
        <People doc={grid.id} controller={controller} />
        {mayEdit && <RowButtons controller={controller} focusGrid={focusGrid} />}
        <FormattingButton />
        <ExportMenu id={grid.id} view={view} />
      </header>
      <ViewBar grid={grid} focusGrid={focusGrid} />
      <div className="with-side-panel">
        <div className="grid-area" data-updating={nextView ? true : undefined}>
          <Grid
            ref={handle}
            controller={controller}
            label={name}
            readOnly={!mayEdit}
            sort={(nextView ?? view).sort ?? NO_SORT}
            onSort={setSort}
          />
          {total === 0 && <NoRows narrowed={isNarrowed(view)} />}
        </div>
        <FormattingPanel />
      </div>
      <StatusBar grid={grid} controller={controller} />
    </FormattingProvider>
  );
}

function NoRows({ narrowed }: { readonly narrowed: boolean }) {
  return narrowed ? (
    <Placeholder icon={IconSearchOff} title="No rows match">
      <p>Change or clear the search and the filter.</p>
    </Placeholder>
  ) : (
    <Placeholder icon={IconTable} title="This grid has no rows yet" />
  );
}
