package dev.weft.server.rules;

/** A compiled condition. It never changes, and has no state apart from its scans. */
interface Check {
  boolean test(Cursor at);

  /** Row by row, unless the check knows better. */
  default RowFilter.Scan scan(Scratch scratch) {
    Cursor cursor = new Cursor(scratch.table());
    return (slots, count) -> {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (test(cursor.moveTo(slots[i], ColumnNames.MISSING))) {
          slots[kept++] = slots[i];
        }
      }
      return kept;
    };
  }

  /** The rough time for one row, where a comparison of keys is 2. Cheap checks run first. */
  default int cost() {
    return 100;
  }

  default Check negated() {
    return new Logic.Not(this);
  }
}
