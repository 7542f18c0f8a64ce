/**
 * Owns the life of a document, the same for every kind: routing commands to its owner, committing
 * them, and keeping subscribers current. Start at {@link Router} for the sending side and {@link
 * Owner} for the other.
 *
 * <p>May touch: the pure packages, {@code journal}, {@code cluster} and Vert.x.
 *
 * <p>Invariants: nobody sees a change before it is on disk, and no answer leaves an owner that has
 * not just checked its state against the journal. Threads, time and the network come in through
 * {@link Scheduler} and {@link Link}, so that a simulation can play them.
 */
@NullMarked
package dev.weft.server.document;

import org.jspecify.annotations.NullMarked;
