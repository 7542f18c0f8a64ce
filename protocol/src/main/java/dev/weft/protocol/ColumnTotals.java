package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one column over some rows. Empty cells are left out of all of them.
 *
 * @param sum of numbers, or how many booleans are true
 * @param min of numbers, dates and datetimes
 */
public record ColumnTotals(
    String column,
    int count,
    @Nullable Double sum,
    @Nullable Double mean,
    @Nullable JsonNode min,
    @Nullable JsonNode max) {}
