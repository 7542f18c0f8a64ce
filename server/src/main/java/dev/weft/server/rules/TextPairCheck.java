package dev.weft.server.rules;

import dev.weft.grammar.rules.Operator;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Utf8;

/** Compares two text columns of the same row, on their bytes. */
record TextPairCheck(int left, Operator operator, int right, boolean folded) implements Check {
  @Override
  public boolean test(Cursor at) {
    return holds(at.table(), at.slot(), new Utf8(), new Utf8());
  }

  @Override
  public RowFilter.Scan scan(Scratch scratch) {
    Utf8 leftText = new Utf8();
    Utf8 rightText = new Utf8();
    return (slots, count) -> {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (holds(scratch.table(), slots[i], leftText, rightText)) {
          slots[kept++] = slots[i];
        }
      }
      return kept;
    };
  }

  @Override
  public int cost() {
    return 40;
  }

  private boolean holds(Table table, int slot, Utf8 a, Utf8 b) {
    return read(table.column(left), slot, a)
        && read(table.column(right), slot, b)
        && TextTest.holds(operator, a.bytes(), 0, a.length(), b.bytes(), b.length());
  }

  private boolean read(Column column, int slot, Utf8 into) {
    Chunk chunk = column.chunkOf(slot);
    long code = chunk.read(slot);
    if (code == Keys.EMPTY) {
      return false;
    }
    chunk.entry((int) code, into);
    if (folded) {
      into.fold();
    }
    return true;
  }
}
