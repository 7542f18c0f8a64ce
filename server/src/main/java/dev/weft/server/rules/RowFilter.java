package dev.weft.server.rules;

import dev.weft.server.table.Table;
import java.util.BitSet;

/**
 * A test of rows, compiled for one list of columns. It works on every version of the table that has
 * those columns, and from any thread.
 */
public interface RowFilter {
  /** Tests one row. */
  boolean test(Table table, int slot);

  /** Starts a scan of one version. Each thread of the scan asks for its own. */
  Scan scan(Table table);

  /** The indexes of the columns whose cells the test reads. */
  BitSet columns();

  /** Whether it reads cells of other rows, so that one edit may change every row's result. */
  default boolean readsOtherRows() {
    return false;
  }

  /** Tests rows in bulk. It may keep buffers from one call to the next. */
  interface Scan {
    /**
     * Narrows {@code slots[0, count)} in place to the rows that pass, keeping their order. The
     * slots ascend and lie in one chunk, and there is at least one.
     *
     * @return the number of rows kept
     */
    int keep(int[] slots, int count);
  }
}
