import {
  type ColumnInfo,
  type LiveGrid,
  type SavedView,
  Store,
  type View,
  type ViewLayout,
  type WeftClient,
} from "../../../client";
import { showToast } from "../../../ui/toasts";
import type { Measure } from "../totals/measures";
import { mended, mendFilter, type NamedLayout, shownColumns, tidy, withNames } from "./layouts";
import { isAtGrid, putInAddress, viewInAddress, viewToOpen } from "./view-address";
import { ViewMemory } from "./view-memory";

/** Remembered for the grid, whatever the view. */
export interface Habits {
  readonly searchMode: "filter" | "highlight";
  /** What the footer shows, by column id. */
  readonly measures: Readonly<Record<string, Measure | "none">>;
}

export interface PersonalState extends Habits {
  /** Whether the first layout is in force, or has been refused. */
  readonly opened: boolean;
  /** All columns, hidden ones too, in the grid's own order. */
  readonly columns: readonly ColumnInfo[];
  /** Tidy. Its sort, filter and search are those last asked for. */
  readonly layout: ViewLayout;
  /** The search that only marks cells. The one that also hides rows is in the layout. */
  readonly highlight: string;
  /** The saved view that the layout began as. */
  readonly saved?: SavedView;
}

const PLAIN: NamedLayout = { layout: {}, names: {} };

/**
 * How one user looks at one grid. It opens the grid, remembers the layout, follows the address, and
 * mends the layout when colleagues rename or delete columns.
 */
export class PersonalView {
  readonly grid: LiveGrid;
  readonly state: Store<PersonalState>;
  readonly #client: WeftClient;
  readonly #memory: ViewMemory;
  readonly #stops: readonly (() => void)[];
  #stopColumns: (() => void) | undefined;
  #savedId: string | undefined;
  #rememberedView: View | undefined;
  #started = false;
  /** A saved view that the user has not touched opens as its author last left it. */
  #touched = false;

  constructor(client: WeftClient, id: string, user: string) {
    this.#client = client;
    this.#memory = new ViewMemory(user, id);
    this.#savedId = viewToOpen(id);
    const { searchMode = "filter", measures = {} } = this.#memory.habits<Habits>();
    const columns: readonly ColumnInfo[] = [];
    this.state = new Store<PersonalState>({
      opened: false,
      columns,
      layout: {},
      highlight: "",
      searchMode,
      measures,
    });

    this.#watchColumns(id);
    const { sort, filter, search } = this.#memory.layout(this.#savedId)?.layout ?? {};
    this.grid = client.openGrid(id, { sort, filter, search });

    const followAddress = () => {
      const named = viewInAddress();
      if (this.#started && isAtGrid(id) && named !== this.#savedId) this.open(named, "replace");
    };
    addEventListener("popstate", followAddress);
    this.#stops = [
      () => this.#stopColumns?.(),
      () => removeEventListener("popstate", followAddress),
      client.catalogue.subscribe(() => this.#followCatalogue()),
      this.grid.state.subscribe(() => this.#followGrid()),
    ];
  }

  close(): void {
    for (const stop of this.#stops) stop();
    this.grid.close();
  }

  change(change: ViewLayout): void {
    this.#touched = true;
    this.#apply({ ...this.state.get().layout, ...change }, "filter" in change);
  }

  search(text: string, searchMode = this.state.get().searchMode): void {
    const search = (searchMode === "filter" && text) || undefined;
    this.setHabits({ searchMode });
    this.#update({ highlight: search ? "" : text });
    if (search !== this.state.get().layout.search) this.change({ search });
  }

  setHabits(change: Partial<Habits>): void {
    this.#update(change);
    const { searchMode, measures } = this.state.get();
    this.#memory.keepHabits({ searchMode, measures });
  }

  /** Goes to a saved view, or without one to the user's own. */
  open(id: string | undefined, how: "push" | "replace" = "push"): void {
    const saved = this.#find(id);
    if (id && !saved) showToast("The view in this address no longer exists.");
    const remembered = this.#memory.layout(saved?.id);
    this.#enter(saved?.id, how);
    this.#touched = remembered !== undefined;
    this.#adopt(remembered ?? saved ?? PLAIN);
  }

  /** Back to the view as it is saved, or to the plain grid. */
  reset(): void {
    this.#touched = false;
    this.#adopt(this.state.get().saved ?? PLAIN);
  }

  /** The layout on screen has just been saved as this view. */
  savedAs(id: string): void {
    if (this.#savedId) this.#memory.keepLayout(this.#savedId, undefined);
    this.#touched = false;
    this.#enter(id, "push");
  }

  #enter(id: string | undefined, how: "push" | "replace"): void {
    this.#savedId = id;
    this.#update({ saved: this.#find(id) });
    putInAddress(this.grid.id, id, how);
  }

  #find(id: string | undefined): SavedView | undefined {
    const { views } = this.#client.catalogue.get();
    return views?.find((view) => view.id === id && view.grid === this.grid.id);
  }

  #adopt(named: NamedLayout, columns = this.state.get().columns): void {
    const { lost } = mendFilter(named, columns);
    if (lost.length > 0) {
      showToast(`The filter no longer tests what was deleted: ${lost.join(", ")}.`);
    }
    if (named.layout.search) this.#update({ searchMode: "filter", highlight: "" });
    this.#apply(mended(named, columns), false, columns);
  }

  /** Asking `again` for the same rows clears the message about a refused filter. */
  #apply(wanted: ViewLayout, again: boolean, columns = this.state.get().columns): void {
    const before = this.state.get().layout;
    const layout = tidy(wanted, columns);
    const { sort, filter, search, order, hidden } = layout;
    // A match in a hidden column would keep a row for no reason that the user can see.
    const searched = columns.map(({ id }) => id).filter((id) => !hidden?.includes(id));
    const view = { sort, filter, search, columns: search && hidden ? searched : undefined };
    const { nextView, view: shown } = this.grid.state.get();

    this.#update({ layout, columns });
    if (again || keyOf(view) !== keyOf(nextView ?? shown)) this.grid.setView(view);
    if (JSON.stringify([order, hidden]) !== JSON.stringify([before.order, before.hidden])) {
      this.grid.arrangeColumns((all) => shownColumns(all, layout));
    }
    this.#remember();
  }

  /** A window of no rows keeps telling the columns when a change to them has ended the view. */
  #watchColumns(doc: string): void {
    this.#stopColumns = this.#client.watch(
      { doc, window: { offset: 0, limit: 0 } },
      {
        onUpdate: (update) => update.type === "snapshot" && this.#followColumns(update.columns),
        // The grid's own window meets the same problem, and the page shows that.
        onProblem: () => {
          this.#stopColumns = undefined;
          this.#update({ opened: true });
        },
      },
    );
  }

  #followColumns(columns: readonly ColumnInfo[]): void {
    const before = this.state.get();
    if (JSON.stringify(columns) === JSON.stringify(before.columns)) return;
    if (this.#started) {
      this.#adopt(withNames(before.layout, before.columns), columns);
    } else {
      this.#update({ columns });
      this.#start();
    }
  }

  #followCatalogue(): void {
    if (!this.#started) {
      this.#start();
      return;
    }
    const { views, grids } = this.#client.catalogue.get();
    if (!views || !grids?.some(({ id }) => id === this.grid.id)) return;
    const before = this.state.get().saved;
    const saved = this.#find(this.#savedId);
    if (before && !saved) {
      this.#memory.keepLayout(before.id, undefined);
      this.#enter(undefined, "replace");
      showToast(`The view ${before.name} was deleted. Your screen stays as it is.`);
    } else if (saved) {
      this.#update({ saved });
    }
  }

  #start(): void {
    const { views, problem } = this.#client.catalogue.get();
    const awaitsViews = this.#savedId !== undefined && !views && !problem;
    if (awaitsViews || this.state.get().columns.length === 0) return;
    this.open(this.#savedId, "replace");
    this.#started = true;
    this.#followGrid();
  }

  /** The grid has the last word: it may refuse a filter, or be given another view directly. */
  #followGrid(): void {
    const { status, view, nextView } = this.grid.state.get();
    if (!this.#stopColumns && (nextView || status === "ready")) {
      this.#update({ opened: this.#started });
      this.#watchColumns(this.grid.id);
    }
    if (!this.#started || nextView || status === "loading") return;
    const { layout, columns, opened } = this.state.get();
    const { sort, filter, search } = view;
    if (!opened) this.#update({ opened: true });
    if (status !== "ready") return;
    const differs = keyOf({ sort, filter, search }) !== keyOf(layout);
    if (differs) this.#update({ layout: tidy({ ...layout, sort, filter, search }, columns) });
    if (differs || view !== this.#rememberedView) this.#remember();
  }

  #remember(): void {
    const { status, view, nextView } = this.grid.state.get();
    if (!this.#started || status !== "ready" || nextView) return;
    this.#rememberedView = view;
    const { layout, columns } = this.state.get();
    const isKept = this.#touched || this.#savedId === undefined;
    this.#memory.keepLayout(this.#savedId, isKept ? withNames(layout, columns) : undefined);
  }

  #update(change: Partial<PersonalState>): void {
    this.state.set({ ...this.state.get(), ...change });
  }
}

function keyOf({ sort, filter, search, columns }: View): string {
  return JSON.stringify([sort ?? [], filter ?? "", search ?? "", columns]);
}
