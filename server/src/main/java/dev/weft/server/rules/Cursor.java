package dev.weft.server.rules;

import dev.weft.server.table.Table;
import dev.weft.server.table.Utf8;

/**
 * The cell that a condition is being asked about. It remembers the last cell that it read, because
 * the rules of a column mostly read the same one.
 */
final class Cursor {
  private static final int NONE = -1;

  private final Table table;
  private final Utf8 text = new Utf8();
  private int slot;
  private int column;
  private int keyColumn = NONE;
  private long key;
  private int textColumn = NONE;
  private boolean textFolded;

  Cursor(Table table) {
    this.table = table;
  }

  Cursor moveTo(int newSlot, int newColumn) {
    if (newSlot != slot) {
      keyColumn = NONE;
      textColumn = NONE;
    }
    slot = newSlot;
    column = newColumn;
    return this;
  }

  Table table() {
    return table;
  }

  int slot() {
    return slot;
  }

  /** The column that {@code value} means. */
  int column() {
    return column;
  }

  /** The key or dictionary code of a cell of this row. */
  long key(int index) {
    if (index != keyColumn) {
      key = table.column(index).chunkOf(slot).read(slot);
      keyColumn = index;
    }
    return key;
  }

  /** The text of a cell of this row that is not empty. It is valid until the next call. */
  Utf8 text(int index, boolean folded) {
    if (index != textColumn || folded != textFolded) {
      table.column(index).chunkOf(slot).entry((int) key(index), text);
      if (folded) {
        text.fold();
      }
      textColumn = index;
      textFolded = folded;
    }
    return text;
  }
}
