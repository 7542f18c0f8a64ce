package dev.weft.protocol;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a saved view remembers. Columns are named by id, and may have been deleted since.
 *
 * @param widths in CSS pixels
 * @param frozen how many columns stay at the left
 */
public record ViewLayout(
    @Nullable List<View.Sort> sort,
    @Nullable String filter,
    @Nullable String search,
    @Nullable List<String> order,
    @Nullable Map<String, Integer> widths,
    @Nullable List<String> hidden,
    @Nullable Integer frozen) {
  public ViewLayout withFilter(String newFilter) {
    return new ViewLayout(sort, newFilter, search, order, widths, hidden, frozen);
  }
}
