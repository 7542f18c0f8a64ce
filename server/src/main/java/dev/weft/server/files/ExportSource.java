package dev.weft.server.files;

import dev.weft.server.files.write.CellLooks;
import dev.weft.server.table.Table;
import java.util.stream.IntStream;

/**
 * What to export.
 *
 * @param slots the rows, in order
 * @param columnIndexes the table's columns, in order
 * @param looks how cells are shown, in the formats that can show it
 */
public record ExportSource(
    String title, Table table, int[] slots, int[] columnIndexes, CellLooks looks) {
  public ExportSource(String title, Table table, int[] slots, int[] columnIndexes) {
    this(title, table, slots, columnIndexes, CellLooks.PLAIN);
  }

  /** Every row and column, in the grid's order. */
  public static ExportSource whole(String title, Table table) {
    int[] slots = table.order().slots(0, table.rowCount());
    return new ExportSource(
        title, table, slots, IntStream.range(0, table.columns().size()).toArray());
  }
}
