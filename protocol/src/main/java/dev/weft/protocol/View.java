package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which rows and columns of a grid to show, and in what order. Each part is optional. */
public record View(
    @Nullable List<Sort> sort,
    @Nullable String filter,
    @Nullable String search,
    @Nullable List<String> columns) {

  public static final View ALL = new View(null, null, null, null);

  /** One sort column, by id. Empty cells come last in both directions. */
  public record Sort(String column, @Nullable Boolean desc) {}
}
