package dev.weft.server.rules;

import dev.weft.server.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The other grids that enums take their labels from. It answers from memory and never blocks: the
 * caller first fetches what {@link Rules#gridsNeeded()} lists.
 */
public interface GridLookup {
  GridLookup NONE = name -> null;

  /** The grid's present table, or null if there is no such grid or it may not be read. */
  @Nullable Table table(String gridName);

  /** The names to offer in completion and to suggest for a misspelt one. */
  default List<String> names() {
    return List.of();
  }
}
