package dev.weft.server.journal;

/**
 * A document's state after event {@code seq}.
 *
 * @param blob names the state
 * @param index names the blob that indexes the events since the checkpoint before
 */
public record Checkpoint(long seq, String blob, String index) {}
