package dev.weft.server.files.read;

import dev.weft.protocol.ColumnType;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows. Any thread may call it, one at a time. */
public interface RecordSource extends Closeable {
  /**
   * Replaces the block's rows with the next ones, of which there may be none yet. Throws a {@link
   * Refusal} if the file is broken.
   *
   * @return whether more may follow
   */
  boolean fill(Block block) throws IOException;

  /** How much of the file has been read, from 0 to 1. */
  double progress();

  /** The names of the columns met so far, or null if they are to be found in a header row. */
  default @Nullable List<String> names() {
    return null;
  }

  /** The type that the file declares for a column. Cells that don't agree overrule it. */
  default @Nullable ColumnType declaredType(int column) {
    return null;
  }

  /** What the user should know about the rows read so far. */
  default List<String> warnings() {
    return List.of();
  }
}
