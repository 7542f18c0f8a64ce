import {
  IconAlertTriangle,
  IconEye,
  IconHistory,
  IconLock,
  IconSearchOff,
  IconTable,
  IconTableOff,
} from "@tabler/icons-react";
import { useCallback, useEffect, useRef, useState } from "react";
import { isProvisional, type Problem, Rights, type Sort, Store } from "../../client";
import { GridController } from "../../grid/controller";
import { Grid, type GridHandle } from "../../grid/Grid";
import { liveSource } from "../../grid/live-source";
import { Button } from "../../ui/Button";
import { Loading, Placeholder } from "../../ui/Placeholder";
import { useStore } from "../../ui/use-store";
import { ShareButton } from "../access/ShareButton";
import { useClient, useMay } from "../client-context";
import { FormattingButton, FormattingPanel, FormattingProvider } from "../formatting/Formatting";
import { HistoryPage } from "../history/HistoryPage";
import type { Focus } from "../history/history-api";
import { HOME, navigate } from "../routes";
import { useKeptCursor } from "../tabs/use-kept-cursor";
import { useReturnFromTrash } from "../use-return-from-trash";
import { ColumnManager } from "./columns/ColumnManager";
import { ExportMenu } from "./ExportMenu";
import { FormMenu, RowFormPanel } from "./forms/GridForms";
import { GridArea } from "./GridArea";
import { PageProvider } from "./PageProvider";
import { People } from "./People";
import { RowButtons } from "./RowControls";
import { SaveMark } from "./SaveMark";
import { StatusBar } from "./StatusBar";
import { TotalsFooter } from "./totals/TotalsFooter";
import { useWitness } from "./use-witness";
import { ViewBar } from "./ViewBar";
import { PersonalView } from "./view/personal-view";
import { isNarrowed } from "./views";
import "./grid-page.css";
import "./view-controls.css";

const NO_SORT: readonly Sort[] = [];
const NO_QUERY = { sort: undefined, filter: undefined, search: undefined };

export function GridPage({ id, name }: { readonly id: string; readonly name: string }) {
  const client = useClient();
  const user = useStore(client.connection).user?.id;
  const [personal, setPersonal] = useState<PersonalView>();

  useEffect(() => {
    if (user === undefined) return undefined;
    const opened = new PersonalView(client, id, user);
    setPersonal(opened);
    return () => opened.close();
  }, [client, id, user]);

  return personal && <OpenedGrid personal={personal} name={name} />;
}

interface Props {
  readonly personal: PersonalView;
  readonly name: string;
}

function OpenedGrid({ personal, name }: Props) {
  const { grid } = personal;
  const { status, problem, columns } = useStore(grid.state);
  const { opened } = useStore(personal.state);
  const offline = useStore(useClient().connection).status === "offline";
  const returning = useReturnFromTrash(grid);
  // A colleague's change to a column ends a view that names it. The page stays while it is mended.
  const isMendable = columns.length > 0 && (!problem || problem.code === "invalid");

  if (opened && (status === "ready" || isMendable)) {
    return <ReadyGrid personal={personal} name={name} />;
  }
  if (opened && problem && !returning) {
    const retry = () => (problem.code === "invalid" ? personal.change(NO_QUERY) : grid.setView({}));
    return <Failure problem={problem} retry={retry} />;
  }
  return <Loading>{offline ? "Offline. Waiting for the server…" : "Opening the grid…"}</Loading>;
}

function Failure({ problem, retry }: { readonly problem: Problem; readonly retry: () => void }) {
  if (problem.code === "forbidden") {
    return (
      <Placeholder icon={IconLock} title="This grid is not shared with you">
        <p role="alert">Ask somebody who builds it to share it.</p>
        <Button onPress={retry}>Try again</Button>
      </Placeholder>
    );
  }
  if (problem.code === "not_found") {
    return (
      <Placeholder icon={IconTableOff} title="This grid does not exist">
        <p>Check the address, or pick a grid from the list.</p>
        <Button onPress={() => navigate(HOME)}>Go to the workspace</Button>
      </Placeholder>
    );
  }
  return (
    <Placeholder icon={IconAlertTriangle} title="This grid cannot be opened">
      <p role="alert">{problem.message}</p>
      <Button onPress={retry}>
        {problem.code === "invalid" ? "Open it unfiltered" : "Try again"}
      </Button>
    </Placeholder>
  );
}

function ReadyGrid({ personal, name }: Props) {
  const { grid } = personal;
  const { view, nextView, total, columns } = useStore(grid.state);
  const { layout } = useStore(personal.state);
  const exported = layout.order || layout.hidden ? columns.map(({ id }) => id) : undefined;
  const mayEdit = useMay(Rights.EDIT);
  const [history, showHistory] = useState<Focus>();
  const [showsRowForm] = useState(() => new Store(false));
  const [controller] = useState(
    () =>
      new GridController({
        ...liveSource(grid),
        showRowForm: () => showsRowForm.set(true),
        showHistory(rowId, column) {
          const row = grid.realId(rowId);
          showHistory(isProvisional(row) ? {} : { row, column });
        },
      }),
  );
  const handle = useRef<GridHandle>(null);
  const focusGrid = useCallback(() => handle.current?.focus(), []);
  const setSort = useCallback((sort: readonly Sort[]) => personal.change({ sort }), [personal]);

  useEffect(() => {
    if (!history) focusGrid();
  }, [focusGrid, history]);
  useKeptCursor(grid.id, controller);
  useWitness(personal);

  if (history) {
    const close = () => {
      controller.reveal();
      showHistory(undefined);
    };
    const undo = async () => (await grid.history.undo()).message;
    const subject = { id: grid.id, noun: "grid", name, columns, undo } as const;
    return <HistoryPage subject={subject} focus={history} onClose={close} />;
  }

  return (
    <FormattingProvider grid={grid} focusGrid={focusGrid}>
      <PageProvider personal={personal} controller={controller} focusGrid={focusGrid}>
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
          <Button icon={IconHistory} onPress={() => controller.act(() => showHistory({}))}>
            History
          </Button>
          <FormattingButton />
          <FormMenu grid={grid.id} onOpenRow={() => showsRowForm.set(true)} />
          <ShareButton grid={grid.id} name={name} />
          <ExportMenu id={grid.id} view={{ ...view, columns: exported }} />
        </header>
        <ViewBar />
        <div className="with-side-panel" aria-busy={nextView !== undefined}>
          <GridArea>
            <Grid
              ref={handle}
              controller={controller}
              label={name}
              readOnly={!mayEdit}
              sort={layout.sort ?? NO_SORT}
              onSort={setSort}
              footer={(boxes) => <TotalsFooter boxes={boxes} />}
            />
            {total === 0 && <NoRows narrowed={isNarrowed(view)} />}
          </GridArea>
          <RowFormPanel isOpen={showsRowForm} />
          <ColumnManager />
          <FormattingPanel />
        </div>
        <StatusBar />
      </PageProvider>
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
