package dev.weft.protocol;

import java.util.List;

/**
 * What a change to a grid was, and where.
 *
 * @param type that of the event which first made it
 * @param description words that can follow "Undid", such as "the edit of 3 cells"
 * @param rows the first of the rows that it touched
 */
public record ChangeSummary(
    String type, String description, List<Long> rows, List<String> columns) {}
