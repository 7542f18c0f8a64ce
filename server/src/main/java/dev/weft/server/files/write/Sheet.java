package dev.weft.server.files.write;

import dev.weft.protocol.ColumnType;
import dev.weft.server.files.values.ListText;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of an export, by their row and column in the file. */
public final class Sheet {
  private final String title;
  private final int[] slots;
  private final int[] columnIndexes;
  private final List<Column> columns;
  private final CellLooks looks;
  private final List<String> warnings = new ArrayList<>();

  public Sheet(String title, Table table, int[] slots, int[] columnIndexes, CellLooks looks) {
    this.title = title;
    this.slots = slots;
    this.columnIndexes = columnIndexes;
    this.looks = looks;
    columns = IntStream.of(columnIndexes).mapToObj(table::column).toList();
  }

  /** What the writer had to say. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  String title() {
    return title;
  }

  int rowCount() {
    return slots.length;
  }

  int columnCount() {
    return columns.size();
  }

  String name(int column) {
    return columns.get(column).info().name();
  }

  ColumnType type(int column) {
    return columns.get(column).type();
  }

  @Nullable Object value(int row, int column) {
    return columns.get(column).get(slots[row]);
  }

  CellLooks.Look look(int row, int column) {
    return looks.of(slots[row], columnIndexes[column]);
  }

  /** The cell's formatted text if it has one, else its plain text. */
  String shown(int row, int column) {
    String formatted = look(row, column).text();
    return formatted != null ? formatted : text(value(row, column));
  }

  /** A value as people read it and spreadsheets parse it: a datetime has a space, not a T. */
  static String text(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return ListText.write(items);
    }
    String text = Values.toText(value);
    return value instanceof LocalDateTime ? text.replace('T', ' ') : text;
  }
}
