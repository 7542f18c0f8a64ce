/**
 * Owns cells: their types, their Arrow storage and the order of rows. Start at {@link Table}.
 *
 * <p>May touch: {@code protocol} records and Arrow.
 *
 * <p>Invariant: a table never changes. An edit makes a new one that shares nearly everything with
 * the old, so any thread may read any version without a lock.
 *
 * <p>Words: a row's <em>slot</em> is where its cells are stored, always its id minus one; its
 * <em>position</em> is its place in the grid's order. A <em>key</em> is a cell of a non-text column
 * as a {@code long} that sorts as the value does.
 */
@NullMarked
package dev.weft.server.table;

import org.jspecify.annotations.NullMarked;
