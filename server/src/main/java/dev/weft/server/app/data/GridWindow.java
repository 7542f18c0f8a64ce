package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Display;
import dev.weft.protocol.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a read with the parameter {@code _window}, for components that scroll.
 *
 * @param view what the address amounts to
 * @param total of the rows within the address's own paging
 * @param limited whether the address has paging of its own
 * @param rights the reader's level on this grid
 */
public record GridWindow(
    String name,
    String grid,
    View view,
    List<ColumnInfo> columns,
    int total,
    boolean limited,
    int offset,
    List<Line> lines,
    int rights) {
  /** {@code _window=OFFSET,LIMIT} */
  public static final String PARAMETER = "_window";

  /**
   * A record with its row's id.
   *
   * @param display for each column, if the rules change the look of any
   */
  public record Line(long row, ObjectNode fields, @Nullable List<@Nullable Display> display) {}
}
