package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON bodies of the HTTP routes. */
public final class Http {
  private Http() {}

  public record GridInfo(
      String id, String name, long seq, int rowCount, List<ColumnInfo> columns) {}

  public record GridList(List<GridInfo> grids) {}

  public record ImportedGrid(
      String id,
      String name,
      long seq,
      int rowCount,
      List<ColumnInfo> columns,
      List<String> warnings) {}

  /** With {@code at}, the grid as it was after that event. */
  public record Query(@Nullable View view, @Nullable Window window, @Nullable Long at) {}

  public record Page(long seq, int total, List<Row> rows) {}

  public record CommandRequest(String id, Command command) {}

  /** {@code rows} has the new ids, if the command made rows. */
  public record Receipt(long seq, @Nullable List<Long> rows) {}

  public record ExportRequest(String format, @Nullable View view) {}

  /** An address that a browser can download without a header, for a minute. */
  public record ExportLink(String url) {}

  public record ErrorBody(Problem error) {}
}
