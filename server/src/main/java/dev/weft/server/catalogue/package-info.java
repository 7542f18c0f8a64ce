/**
 * Owns the grids' names, the folders, the trash and the saved views. It is one document, so names
 * are unique without a lock. Start at {@link CatalogueDecider}.
 *
 * <p>May touch: {@code table}, {@code view} and {@code protocol}.
 *
 * <p>Invariant: no Vert.x, Hazelcast, clock or I/O.
 */
@NullMarked
package dev.weft.server.catalogue;

import org.jspecify.annotations.NullMarked;
