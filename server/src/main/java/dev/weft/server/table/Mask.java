package dev.weft.server.table;

import dev.weft.protocol.ColumnInfo;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is kept from one user. Whatever answers them works on a table from which the hidden columns
 * have been taken out, so no filter, total or rule can betray what they hold.
 *
 * @param hidden the ids of the columns that do not exist for them, in the grid at hand
 * @param locked those that they may read but not change
 */
public record Mask(Set<String> hidden, Set<String> locked, Others others) {
  public static final Mask NONE = new Mask(Set.of(), Set.of(), Others.OPEN);

  /**
   * What is kept from them in the rest of the workspace.
   *
   * @param byDefault whether a grid is open unless it is among the exceptions, or only if it is
   * @param hidden by grid, the ids of its hidden columns
   */
  public record Others(boolean byDefault, Set<String> exceptions, Map<String, Set<String>> hidden) {
    public static final Others OPEN = new Others(true, Set.of(), Map.of());
  }

  public boolean isNone() {
    return equals(NONE);
  }

  public boolean opens(String grid) {
    return others.byDefault() != others.exceptions().contains(grid);
  }

  /** The mask of another grid's columns. */
  public Mask of(String grid) {
    return new Mask(others.hidden().getOrDefault(grid, Set.of()), Set.of(), others);
  }

  /** It shares the table's cells, so it costs no more than the list of columns. */
  public Table over(Table table) {
    if (hidden.isEmpty() && locked.isEmpty()) {
      return table;
    }
    List<Column> shown =
        table.columns().stream()
            .filter(column -> !hidden.contains(column.info().id()))
            .map(column -> column.withInfo(marked(column.info())))
            .toList();
    return Table.of(shown, table.order());
  }

  public List<ColumnInfo> over(List<ColumnInfo> columns) {
    return columns.stream().filter(info -> !hidden.contains(info.id())).map(this::marked).toList();
  }

  private ColumnInfo marked(ColumnInfo info) {
    return locked.contains(info.id()) ? info.withReadOnly(true) : info;
  }
}
