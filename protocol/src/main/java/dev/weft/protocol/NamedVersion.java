package dev.weft.protocol;

/** A name for a document's state after the event {@code at}. */
public record NamedVersion(long at, String name) {}
