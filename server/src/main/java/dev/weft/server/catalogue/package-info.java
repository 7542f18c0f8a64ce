/**
 * Owns the list of grids and their names. It is one document, so names are unique without a lock.
 *
 * <p>May touch: {@code table} and {@code protocol}.
 *
 * <p>Invariant: no Vert.x, Hazelcast, clock or I/O.
 */
@NullMarked
package dev.weft.server.catalogue;

import org.jspecify.annotations.NullMarked;
