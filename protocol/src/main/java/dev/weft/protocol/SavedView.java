package dev.weft.protocol;

import java.util.Map;

/**
 * A named view of a grid, which everyone sees.
 *
 * @param names by id, the names of the columns that the filter reads, as it spells them
 */
public record SavedView(
    String id,
    String grid,
    String name,
    Person author,
    ViewLayout layout,
    Map<String, String> names) {}
