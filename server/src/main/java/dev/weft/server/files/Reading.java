package dev.weft.server.files;

import dev.weft.protocol.ColumnType;
import dev.weft.server.files.values.CellScanner;

/**
 * A way to read a column's cells.
 *
 * @param convention see {@link CellScanner}
 */
record Reading(ColumnType type, int convention) {
  static Reading of(ColumnType type) {
    return new Reading(type, CellScanner.FIRST);
  }
}
