package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one column over some rows. Empty cells are left out of all of them.
 *
 * @param sum of numbers, or how many booleans are true
 * @param min of numbers, dates and datetimes
 * @param shown the texts of sum, mean, min and max, where the column has a number or date format
 */
public record ColumnTotals(
    String column,
    int count,
    @Nullable Double sum,
    @Nullable Double mean,
    @Nullable JsonNode min,
    @Nullable JsonNode max,
    @Nullable Map<String, String> shown) {
  public ColumnTotals shownAs(Map<String, String> texts) {
    return new ColumnTotals(column, count, sum, mean, min, max, texts);
  }
}
