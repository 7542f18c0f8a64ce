package dev.weft.server.rules;

import dev.weft.grammar.rules.Name;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the columns that a text names. */
final class ColumnNames {
  static final int MISSING = -1;

  /** For a text that is checked apart from any grid: every name stands for one text column. */
  static final ColumnNames ANY =
      new ColumnNames(List.of(new ColumnInfo("", "", ColumnType.TEXT)), true);

  private final List<ColumnInfo> columns;
  private final boolean acceptsAny;
  private final Map<String, Integer> indexByName = new LinkedHashMap<>();
  private final Map<String, Integer> indexById = new HashMap<>();

  ColumnNames(List<ColumnInfo> columns) {
    this(columns, false);
  }

  private ColumnNames(List<ColumnInfo> columns, boolean acceptsAny) {
    this.columns = columns;
    this.acceptsAny = acceptsAny;
    for (int index = 0; index < columns.size(); index++) {
      indexByName.putIfAbsent(columns.get(index).name(), index);
      indexById.put(columns.get(index).id(), index);
    }
  }

  /** The column's index, or {@link #MISSING} once the mistake is reported. */
  int find(Name name, Mistakes mistakes) {
    int index = indexOf(name.text());
    if (index == MISSING) {
      mistakes.unknown("column", name, indexByName.keySet());
    }
    return index;
  }

  int indexOf(String name) {
    return acceptsAny ? 0 : indexByName.getOrDefault(name, MISSING);
  }

  int indexOfId(String id) {
    return acceptsAny ? 0 : indexById.getOrDefault(id, MISSING);
  }

  ColumnType typeOf(int index) {
    return columns.get(index).type();
  }

  int count() {
    return columns.size();
  }
}
