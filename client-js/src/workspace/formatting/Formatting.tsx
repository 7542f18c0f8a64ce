import { IconBrush } from "@tabler/icons-react";
import { lazy, type ReactNode, Suspense, useEffect, useMemo, useState } from "react";
import { type ColumnInfo, type LiveGrid, Rights, type RulesInForce } from "../../client";
import { EditorContext, type EditorFor } from "../../grid/editors/column-editor";
import { PreviewContext } from "../../grid/looks/displays";
import { Button } from "../../ui/Button";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { Loading } from "../../ui/Placeholder";
import { SidePanel } from "../../ui/SidePanel";
import { useStore } from "../../ui/use-store";
import { useClient, useMay } from "../client-context";
import { ColourDialog } from "./ColourDialog";
import { enumEditors } from "./enum-editors";
import { FormattingContext, type FormattingTools, useFormatting } from "./formatting-context";
import { previewerOf } from "./previewer";
import { RulesApi } from "./rules-api";
import "./formatting.css";

const RulesPanel = lazy(() => import("./RulesPanel"));
const PANEL_WIDTHS = { initial: 440, min: 320, max: 900 };

interface Props {
  readonly grid: LiveGrid;
  readonly focusGrid: () => void;
  readonly children: ReactNode;
}

/** Joins the rules panel, the column menu, the filter box and the cells of one grid's page. */
export function FormattingProvider({ grid, focusGrid, children }: Props) {
  const client = useClient();
  const { columns } = useStore(grid.state);
  const api = useMemo(() => new RulesApi(client, grid), [client, grid]);
  const inForce = useRulesInForce(grid.id);
  const [panelOpen, setOpen] = useState(false);
  const [toColour, askForColour] = useState<ColumnInfo>();
  const [previewed, preview] = useState<string>();

  const previewer = useMemo(
    () => (previewed === undefined ? undefined : previewerOf(api, previewed, columns)),
    [api, previewed, columns],
  );
  const editorFor = useEnumEditors(grid, inForce, columns);
  const tools = useMemo<FormattingTools>(() => {
    function setPanelOpen(open: boolean) {
      setOpen(open);
      if (!open) focusGrid();
    }
    return { grid, api, inForce, panelOpen, setPanelOpen, askForColour, preview };
  }, [grid, api, inForce, panelOpen, focusGrid]);

  function closeDialog() {
    askForColour(undefined);
    requestAnimationFrame(focusGrid);
  }

  return (
    <FormattingContext value={tools}>
      <PreviewContext value={previewer}>
        <EditorContext value={editorFor}>{children}</EditorContext>
      </PreviewContext>
      {toColour && <ColourDialog column={toColour} onClose={closeDialog} />}
    </FormattingContext>
  );
}

function useEnumEditors(
  grid: LiveGrid,
  inForce: RulesInForce | undefined,
  columns: readonly ColumnInfo[],
): EditorFor {
  const { connection } = useClient();
  const mayEdit = useMay(Rights.EDIT);
  const editorFor = useMemo(
    () => enumEditors(grid, inForce?.enumColumns ?? [], () => connection.get().status === "online"),
    [grid, inForce, connection],
  );

  // Asked for ahead, so that there are choices to offer if the connection goes.
  useEffect(() => {
    if (!mayEdit) return;
    void Promise.allSettled(columns.map((column) => editorFor(column)?.find(undefined, "")));
  }, [editorFor, columns, mayEdit]);
  return editorFor;
}

function useRulesInForce(doc: string): RulesInForce | undefined {
  const client = useClient();
  const [inForce, setInForce] = useState<RulesInForce>();
  useEffect(
    () =>
      client.watch(
        { doc, topic: { type: "rules" } },
        {
          onUpdate: (update) => update.type === "rules" && setInForce(update),
          // The grid's own window meets the same problem, and the page shows that.
          onProblem: () => setInForce(undefined),
        },
      ),
    [client, doc],
  );
  return inForce;
}

export function FormattingButton() {
  const { inForce, panelOpen, setPanelOpen } = useFormatting();
  if (!useMay(Rights.BUILD)) return null;
  return (
    <Button icon={IconBrush} aria-expanded={panelOpen} onPress={() => setPanelOpen(!panelOpen)}>
      Formatting
      {Boolean(inForce?.mistakes.length) && (
        <span role="img" aria-label="(some rules no longer apply)" className="rules-alarm" />
      )}
    </Button>
  );
}

/** The last child of a `.with-side-panel`. The editor's code is fetched when it first opens. */
export function FormattingPanel() {
  const { inForce, panelOpen, setPanelOpen } = useFormatting();
  const loading = <Loading>Opening the editor…</Loading>;
  if (!panelOpen) return null;
  return (
    <SidePanel title="Formatting" range={PANEL_WIDTHS} onCollapse={() => setPanelOpen(false)}>
      <ErrorBoundary>
        <Suspense fallback={loading}>
          {inForce ? <RulesPanel inForce={inForce} /> : loading}
        </Suspense>
      </ErrorBoundary>
    </SidePanel>
  );
}
