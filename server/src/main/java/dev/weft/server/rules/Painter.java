package dev.weft.server.rules;

import dev.weft.protocol.Display;
import dev.weft.protocol.Dropdown;
import dev.weft.server.rules.Ranking.Candidate;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies {@link Rules} to the cells of one version of a table, for one thread. */
public final class Painter {
  /** Spreadsheets refuse a longer number format. */
  private static final int MAX_SPREADSHEET_CODE = 255;

  private final RuleIndex index;
  private final Table table;
  private final GridLookup grids;
  private final Cursor cursor;

  /** The rankings that cover the cursor's cell, the narrowest first. */
  private final List<Ranking> covering = new ArrayList<>();

  private int placedSlot = -1;
  private int position;

  Painter(RuleIndex index, Table table, GridLookup grids) {
    this.index = index;
    this.table = table;
    this.grids = grids;
    cursor = new Cursor(table);
  }

  /** The display of a cell of a row, or null if no rule changes its look. */
  public @Nullable Display cell(int slot, int column) {
    moveTo(slot, column);
    Map<String, String> style = winner(Ranking::styles);
    CellFormat format = winner(Ranking::formats);
    String text = format == null ? null : format.show(table.column(column).get(slot), grids);
    boolean styled = style != null && !style.isEmpty();
    return styled || text != null ? new Display(text, styled ? style : null) : null;
  }

  /** The displays of these columns, by index, or null if none of them has one. */
  public @Nullable List<@Nullable Display> row(int slot, int[] columns) {
    @Nullable Display[] displays = new Display[columns.length];
    boolean any = false;
    for (int i = 0; i < columns.length; i++) {
      displays[i] = cell(slot, columns[i]);
      any |= displays[i] != null;
    }
    return any ? Arrays.asList(displays) : null;
  }

  /**
   * The number format under which a spreadsheet can keep the cell's own number or date and still
   * show it as the rules do. Where this is null, a writer uses the display's text, if it has one.
   */
  public @Nullable String spreadsheetCode(int slot, int column) {
    moveTo(slot, column);
    CellFormat format = winner(Ranking::formats);
    Object value = format == null ? null : table.column(column).get(slot);
    String code = format == null || value == null ? null : format.spreadsheetCode(value);
    return code == null || code.isEmpty() || code.length() > MAX_SPREADSHEET_CODE ? null : code;
  }

  /**
   * The first choices whose label or value contains the search, or null if no enum applies to the
   * cell. Other formats do not hide the enum: a placeholder for empty cells keeps their dropdown.
   */
  public @Nullable Dropdown dropdown(int slot, int column, String search, int limit) {
    moveTo(slot, column);
    CellFormat format =
        winner(
            ranking ->
                ranking.formats().stream()
                    .filter(one -> one.look() instanceof EnumCellFormat)
                    .toList());
    return format instanceof EnumCellFormat labels
        ? labels.dropdown(cursor, grids, search, limit)
        : null;
  }

  /**
   * A row that is yet to be added has no values to test, so it gets the column's strongest enum.
   */
  public @Nullable Dropdown dropdownOfNewRow(int column, String search, int limit) {
    for (Candidate<CellFormat> candidate : formatsOf(column)) {
      if (candidate.look() instanceof EnumCellFormat labels) {
        return labels.dropdown(table.column(column).type(), null, grids, search, limit);
      }
    }
    return null;
  }

  /** The column's strongest format without a condition. */
  @Nullable CellFormat usualFormat(int column) {
    return formatsOf(column).stream()
        .filter(candidate -> candidate.check().equals(Logic.ALWAYS))
        .map(Candidate::look)
        .findFirst()
        .orElse(null);
  }

  private List<Candidate<CellFormat>> formatsOf(int column) {
    Ranking ranking = column < index.byColumn.length ? index.byColumn[column] : null;
    return ranking == null ? List.of() : ranking.formats();
  }

  private <T> @Nullable T winner(Function<Ranking, List<Candidate<T>>> candidates) {
    Candidate<T> best = null;
    for (int i = 0; i < covering.size(); i++) {
      best = Ranking.best(candidates.apply(covering.get(i)), cursor, best);
    }
    return best == null ? null : best.look();
  }

  private void moveTo(int slot, int column) {
    cursor.moveTo(slot, column);
    covering.clear();
    if (!index.byCellId.isEmpty()) {
      cover(index.byCellId.get(new RuleIndex.Place(Table.idOf(slot), column)));
    }
    if (index.hasNumberedScopes()) {
      if (slot != placedSlot) {
        position = table.order().positionOf(slot);
        placedSlot = slot;
      }
      cover(index.byCellPosition.get(new RuleIndex.Place(position, column)));
      cover(index.byPosition.get(position));
    }
    if (column < index.byColumn.length) {
      cover(index.byColumn[column]);
    }
  }

  private void cover(@Nullable Ranking ranking) {
    if (ranking != null) {
      covering.add(ranking);
    }
  }
}
