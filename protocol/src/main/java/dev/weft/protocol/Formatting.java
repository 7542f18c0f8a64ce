package dev.weft.protocol;

import java.util.List;
import java.util.Map;

/**
 * A grid's rules as they were saved. Rules name columns and grids, which can be renamed, so the ids
 * behind those names are kept too. The text is put in today's names whenever it is read.
 *
 * @param names by id, the names of the grid's own columns in the text
 */
public record Formatting(String source, Map<String, String> names, List<SourceGrid> sources) {
  public static final Formatting NONE = new Formatting("", Map.of(), List.of());

  /** A grid that enums read, with the names of the columns that they read, by id. */
  public record SourceGrid(String id, String name, Map<String, String> names) {}
}
