/**
 * Owns what a view shows: which rows match, their order, and how a window changes with the table.
 * Start at {@link ViewPlan}, then {@link Selection} and {@link Slice}.
 *
 * <p>May touch: {@code table}, {@code rules} and {@code protocol} records.
 *
 * <p>Invariant: no Vert.x, Hazelcast, clock or I/O. There is deliberately no sorted index of a
 * whole table: any stretch of any view is found in a few passes, and only that stretch is kept.
 */
@NullMarked
package dev.weft.server.view;

import org.jspecify.annotations.NullMarked;
