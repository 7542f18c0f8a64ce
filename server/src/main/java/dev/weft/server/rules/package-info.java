/**
 * Owns the meaning of the rules language: conditions, which are also the filters of views. Start at
 * {@link Filters}.
 *
 * <p>May touch: {@code grammar} syntax trees and {@code table}.
 *
 * <p>Invariant: no Vert.x, Hazelcast, clock or I/O.
 */
@NullMarked
package dev.weft.server.rules;

import org.jspecify.annotations.NullMarked;
