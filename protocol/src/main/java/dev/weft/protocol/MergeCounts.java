package dev.weft.protocol;

/** What became of the rows of a table that was merged into a grid. */
public record MergeCounts(int added, int updated, int unchanged) {}
