package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.View;
import dev.weft.server.grid.Grid;
import dev.weft.server.rules.Looks;
import dev.weft.server.table.Table;
import dev.weft.server.view.Frame;
import dev.weft.server.view.Slice;
import dev.weft.server.view.ViewPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that subscribers follow by id, as a window that no filter or sort applies to. */
final class LiveRows {
  private final View columnsOnly;
  private final List<Long> rows;
  private final LiveWindow window;
  private @Nullable ViewPlan plan;

  LiveRows(View view, List<Long> rows, Diffs diffs) {
    if (rows.size() > Limits.WINDOW_ROWS) {
      throw new Refusal(
          Code.TOO_LARGE, "A subscription follows at most %d rows.".formatted(Limits.WINDOW_ROWS));
    }
    this.rows = rows.stream().distinct().toList();
    columnsOnly = new View(null, null, null, view.columns());
    window = new LiveWindow(diffs);
  }

  LiveWindow window() {
    return window;
  }

  void show(Version<Grid> version, Looks looks) {
    try {
      window.show(frameOf(version, looks));
    } catch (Refusal columnGone) {
      window.end(columnGone.problem());
    }
  }

  Frame frameOf(Version<Grid> version, Looks looks) {
    Table table = version.state().table();
    ViewPlan fitting = plan != null && plan.fits(table) ? plan : new ViewPlan(columnsOnly, table);
    plan = fitting;
    int[] slots = rows.stream().filter(table::hasRow).mapToInt(Table::slotOf).toArray();
    return new Frame(version.seq(), table, fitting, new Slice(slots.length, 0, slots), looks);
  }
}
