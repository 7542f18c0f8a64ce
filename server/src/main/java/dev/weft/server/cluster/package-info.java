/**
 * Owns the Hazelcast member: which node should own a document, the copies of state that speed up a
 * takeover, and the event bus between nodes. Start at {@link ClusterMember}.
 *
 * <p>May touch: Hazelcast and Vert.x.
 *
 * <p>Invariant: nothing here is needed for a right answer. Placement is a hint and shared state is
 * a cache, because the journal decides. The member talks only to the addresses that it was given.
 */
@NullMarked
package dev.weft.server.cluster;

import org.jspecify.annotations.NullMarked;
