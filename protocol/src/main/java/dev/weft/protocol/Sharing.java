package dev.weft.protocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who may do what with one grid. Its numbers are the workspace rights that each thing needs.
 *
 * @param add what adding rows needs, if that is less than editing does, as for a public form
 * @param users by id, the level that each has on this grid whatever their rights are
 * @param columns by id
 */
public record Sharing(
    int read,
    @Nullable Integer add,
    int edit,
    int build,
    Map<String, Integer> users,
    Map<String, ColumnAccess> columns) {
  public static final Sharing DEFAULT =
      new Sharing(Rights.READ, null, Rights.EDIT, Rights.BUILD, Map.of(), Map.of());

  /** Both are compared with a user's level on the grid. */
  public record ColumnAccess(int hiddenBelow, int readOnlyBelow) {}
}
