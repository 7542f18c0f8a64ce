package dev.weft.server.app.components.data;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.components.Repeating;
import java.util.List;
import java.util.function.Supplier;

/** The components that show many items, a screenful at a time. */
public final class Lists {
  private static final ComponentType TILES =
      new ComponentType("TileGrid", "Tiles of one size, in as many columns as fit.")
          .with(Repeating::declare)
          .with(Rows::declare)
          .property("itemWidth", PropertyKind.TEXT, "120px, unless given.")
          .property("itemHeight", PropertyKind.TEXT, "140px, unless given.")
          .property("stretchItems", PropertyKind.FLAG, "Whether tiles widen to fill their row.")
          .property("itemUserSelect", PropertyKind.TEXT, "As `user-select` in CSS: `none`.")
          .property(
              "checkboxPosition",
              PropertyKind.TEXT,
              "`topStart`, `topEnd`, `bottomStart` or `bottomEnd`.")
          .serverProperty(
              "refreshOn", PropertyKind.DATA, "Has no effect: tiles are always up to date.")
          .with(Picking.Switches.TILES::declare)
          .context("$selected", "Whether it is selected.")
          .shows("entries", PropertyKind.DATA)
          .controlledBy(Lists::startTiles);

  private Lists() {}

  public static List<ComponentType> types() {
    return List.of(
        DataTable.TYPE, TableColumns.COLUMN, TableColumns.GROUP, ItemList.TYPE, TILES, Pager.TYPE);
  }

  private static void startTiles(Instance self) {
    Supplier<Span> span = Span.onScreen(self);
    Rows rows = new Rows(self, () -> Arrangement.NONE, span);
    Picking picking =
        new Picking(self, rows, Picking.Switches.TILES, () -> new Span(0, rows.total()));
    self.show("total", () -> rows.isBusy() ? 0 : rows.total());
    Entry.show(
        self,
        () ->
            rows.isBusy()
                ? List.of()
                : rows.within(span.get()).stream()
                    .map(item -> Entry.ofItem(self, item, item.index(), rows.total(), picking))
                    .toList());
  }
}
