import {
  IconDots,
  IconGripVertical,
  IconLock,
  IconPin,
  IconPlus,
  IconSearch,
} from "@tabler/icons-react";
import { useState } from "react";
import {
  Button as AriaButton,
  GridList,
  GridListItem,
  ListLayout,
  useDragAndDrop,
  Virtualizer,
} from "react-aria-components";
import { type ColumnInfo, Rights } from "../../../client";
import { COLUMN_TYPES } from "../../../grid/column-types";
import { Button, IconButton } from "../../../ui/Button";
import { formatCount } from "../../../ui/format";
import { SidePanel } from "../../../ui/SidePanel";
import { useStore } from "../../../ui/use-store";
import { reportFailure } from "../../catalogue/use-catalogue-actions";
import { useClient, useMay } from "../../client-context";
import { below, usePage } from "../page-context";
import { Tick } from "../Tick";
import { inOrder } from "../view/layouts";
import { moveColumn, orderedIds, setHidden, shareOrder, shownIds } from "./column-actions";

const LIST_LAYOUT = { rowHeight: 34 };
const DRAG_TYPE = "application/x-weft-column";

/** Every column, hidden ones too, to find, show, hide and reorder. */
export function ColumnsPanel({ onClose }: { readonly onClose: () => void }) {
  const client = useClient();
  const page = usePage();
  const mayBuild = useMay(Rights.BUILD);
  const { columns, layout } = useStore(page.personal.state);
  const [search, setSearch] = useState("");
  const shown = shownIds(page);
  const listed = inOrder(columns, layout.order).filter(({ name }) =>
    name.toLowerCase().includes(search.toLowerCase()),
  );
  const listedIds = listed.map(({ id }) => id);

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ [DRAG_TYPE]: String(key) })),
    onReorder({ keys, target }) {
      const order = orderedIds(page);
      const place = order.indexOf(String(target.key)) + (target.dropPosition === "after" ? 1 : 0);
      for (const key of keys) moveColumn(page, String(key), order[place]);
    },
  });

  const add = (
    <IconButton label="Add a column" icon={IconPlus} onPress={() => page.show({ kind: "add" })} />
  );

  return (
    <SidePanel title="Columns" actions={mayBuild && add} onCollapse={onClose}>
      <div className="field columns-search">
        <IconSearch aria-hidden size={15} />
        <input
          aria-label="Find a column"
          placeholder="Find a column"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      <div className="list-tools">
        <span className="hint">
          {formatCount(shown.length)} of {formatCount(columns.length)} shown
        </span>
        <Button variant="quiet" onPress={() => setHidden(page, listedIds, false)}>
          {search ? "Show these" : "Show all"}
        </Button>
        <Button variant="quiet" onPress={() => setHidden(page, listedIds, true)}>
          {search ? "Hide these" : "Hide all"}
        </Button>
      </div>
      <Virtualizer layout={ListLayout} layoutOptions={LIST_LAYOUT}>
        <GridList
          aria-label="All columns"
          className="column-list"
          items={listed}
          dependencies={[layout, shown.length]}
          dragAndDropHooks={dragAndDropHooks}
          renderEmptyState={() => <p className="hint">No column has that name.</p>}
        >
          {(column) => (
            <GridListItem className="column-line" textValue={column.name}>
              <ColumnLine
                column={column}
                place={shown.indexOf(column.id)}
                shownCount={shown.length}
                frozen={layout.frozen ?? 0}
              />
            </GridListItem>
          )}
        </GridList>
      </Virtualizer>
      {layout.order && (
        <div className="list-tools">
          <Button onPress={() => page.personal.change({ order: undefined })}>Reset order</Button>
          {mayBuild && (
            <Button onPress={() => reportFailure(shareOrder(client, page))}>
              Use for everyone
            </Button>
          )}
        </div>
      )}
    </SidePanel>
  );
}

interface LineProps {
  readonly column: ColumnInfo;
  /** Among the columns on show; -1 if it is hidden. */
  readonly place: number;
  readonly shownCount: number;
  readonly frozen: number;
}

function ColumnLine({
  column: { id, name, type, readOnly },
  place,
  shownCount,
  frozen,
}: LineProps) {
  const page = usePage();
  const { icon: TypeIcon } = COLUMN_TYPES[type];
  const isShown = place >= 0;
  return (
    <>
      <Tick
        isSelected={isShown}
        isDisabled={isShown && shownCount === 1}
        onChange={(show) => setHidden(page, [id], !show)}
      >
        <TypeIcon aria-hidden size={15} />
        <span className="truncate">{name}</span>
      </Tick>
      {isShown && place < frozen && <IconPin role="img" aria-label="Frozen" size={14} />}
      {readOnly && <IconLock role="img" aria-label="Read-only" size={14} />}
      <IconButton
        label={`Options of ${name}`}
        icon={IconDots}
        onPress={({ target }) => page.show({ kind: "columnMenu", column: id, at: below(target) })}
      />
      <AriaButton slot="drag" className="column-grip">
        <IconGripVertical aria-hidden size={15} />
      </AriaButton>
    </>
  );
}
