package dev.weft.protocol;

/** One cell, by the ids of its row and column. */
public record CellAddress(long row, String column) {}
