/**
 * Owns a grid's state and the rules that change it. Start at {@link GridDecider}.
 *
 * <p>May touch: {@code table}, {@code rules}, {@code files}, {@code view} and {@code protocol}.
 *
 * <p>Invariant: no Vert.x, Hazelcast or clock. Any node that replays the same events must arrive at
 * the same grid.
 */
@NullMarked
package dev.weft.server.grid;

import org.jspecify.annotations.NullMarked;
