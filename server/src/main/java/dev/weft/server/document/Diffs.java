package dev.weft.server.document;

import dev.weft.server.table.Table;
import dev.weft.server.table.TableDiff;
import org.jspecify.annotations.Nullable;

/** Remembers the last {@link TableDiff}, which after a commit every view and window asks for. */
final class Diffs {
  private @Nullable TableDiff last;

  @SuppressWarnings("ReferenceEquality") // A version is known by its identity.
  TableDiff between(Table before, Table after) {
    if (last == null || last.before() != before || last.after() != after) {
      last = TableDiff.between(before, after);
    }
    return last;
  }

  /** Lets go of the earlier table. */
  void forget() {
    last = null;
  }
}
