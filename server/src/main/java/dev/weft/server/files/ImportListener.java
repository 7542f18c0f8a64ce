package dev.weft.server.files;

import dev.weft.server.table.Segment;

/** Follows an import. An exception from any method ends the import and reaches its caller. */
public interface ImportListener {
  ImportListener NONE = new ImportListener() {};

  /**
   * Called from any thread, several at once, as soon as a segment is built. May block. Every
   * segment of the table passes here first; so do those that are dropped when a column's type
   * changes late, or the file is read again.
   */
  default void segmentBuilt(Segment segment) {}

  /**
   * Called on the importing thread. The count ends at the total. It goes down only if the file is
   * read again.
   */
  default void progress(long bytesRead, long bytesTotal) {}

  /** Asked often. Once true, the import ends with a {@link Refusal}. */
  default boolean cancelled() {
    return false;
  }
}
