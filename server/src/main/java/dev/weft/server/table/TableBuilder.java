package dev.weft.server.table;

import dev.weft.protocol.ColumnInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a table a row at a time from boxed values. Bulk readers use {@link SegmentBuilder}. */
public final class TableBuilder {
  private final List<ColumnInfo> infos;
  private final List<SegmentBuilder> builders = new ArrayList<>();
  private final List<List<Segment>> segments = new ArrayList<>();
  private int rowCount;

  public TableBuilder(List<ColumnInfo> infos) {
    this.infos = infos;
    for (ColumnInfo info : infos) {
      builders.add(new SegmentBuilder(info.type()));
      segments.add(new ArrayList<>());
    }
  }

  /** Takes one value for each column, as {@link Values} describes them. */
  public void addRow(@Nullable Object... values) {
    for (int i = 0; i < builders.size(); i++) {
      builders.get(i).add(values[i]);
    }
    if (++rowCount % Chunk.ROWS == 0) {
      pack();
    }
  }

  public Table build() {
    if (rowCount % Chunk.ROWS != 0) {
      pack();
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < infos.size(); i++) {
      columns.add(Column.of(infos.get(i), segments.get(i)));
    }
    return Table.of(columns, rowCount);
  }

  private void pack() {
    for (int i = 0; i < builders.size(); i++) {
      segments.get(i).add(builders.get(i).build());
    }
  }
}
