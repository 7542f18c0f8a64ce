package dev.weft.protocol;

/** A column as clients see it. The id survives a rename. */
public record ColumnInfo(String id, String name, ColumnType type) {}
