package dev.weft.server.document;

import dev.weft.server.journal.Journal;
import dev.weft.server.table.BlobStore;

/**
 * What a decision may look at, beside the state. One serves a whole commit.
 *
 * @param lookBack what the commit may still spend on finding who changed a cell
 */
public record Occasion(
    String doc,
    Journal journal,
    BlobStore blobs,
    long timeMillis,
    LoggedPast.Budget lookBack,
    Lookups lookups) {}
