/**
 * Owns everything that is durable: events, checkpoints, blobs and secrets. Start at {@link
 * Journal}.
 *
 * <p>May touch: JDBC and {@code protocol}. It does not know what an event means.
 *
 * <p>Invariant: the key {@code (doc, seq)} is the only lock on a document. Whoever inserts the next
 * seq first has won, whatever Hazelcast believes.
 */
@NullMarked
package dev.weft.server.journal;

import org.jspecify.annotations.NullMarked;
