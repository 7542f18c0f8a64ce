package dev.weft.server.journal;

/** A document's state after event {@code seq}, stored as the blob of this name. */
public record Checkpoint(long seq, String blob) {}
