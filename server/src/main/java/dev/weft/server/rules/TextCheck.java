package dev.weft.server.rules;

import dev.weft.server.table.Keys;
import dev.weft.server.table.Utf8;
import java.util.ArrayList;
import java.util.List;

/**
 * Compares a text, choice or list column with constants, on the bytes of its dictionary entries.
 *
 * @param inverted whether a cell with text passes when the test fails
 */
record TextCheck(Reading reading, TextTest test, boolean inverted, boolean passesEmpty)
    implements Check {
  /** What a test is shown: the column's entries, folded or as they are. */
  record Reading(int column, boolean isList, boolean folded) {}

  /** Holds where the test passes the cell, or any item of a list. */
  static TextCheck passing(Reading reading, TextTest test) {
    return new TextCheck(
        reading, reading.isList() ? new TextTest.AnyItem(test) : test, false, false);
  }

  /** Holds where any of the checks does. They have the same reading. */
  static TextCheck union(List<TextCheck> checks) {
    if (checks.size() == 1) {
      return checks.get(0);
    }
    List<byte[]> equalTo = new ArrayList<>();
    List<TextCheck> parts = new ArrayList<>();
    for (TextCheck check : checks) {
      TextTest onItem = check.test instanceof TextTest.AnyItem any ? any.onItem() : check.test;
      if (onItem instanceof TextTest.OneOf oneOf && !check.inverted) {
        equalTo.addAll(oneOf.texts());
      } else {
        parts.add(check);
      }
    }
    Reading reading = checks.get(0).reading;
    TextCheck equal = passing(reading, new TextTest.OneOf(equalTo));
    TextTest any =
        parts.isEmpty()
            ? equal.test
            : (bytes, from, to) -> equal.holds(bytes, to) || anyHolds(parts, bytes, to);
    return new TextCheck(reading, any, false, checks.stream().anyMatch(TextCheck::passesEmpty));
  }

  /** Holds for the cells with text for which this does not. */
  TextCheck opposite() {
    return new TextCheck(reading, test, !inverted, passesEmpty);
  }

  @Override
  public boolean test(Cursor at) {
    if (at.key(reading.column()) == Keys.EMPTY) {
      return passesEmpty;
    }
    Utf8 text = at.text(reading.column(), reading.folded());
    return holds(text.bytes(), text.length());
  }

  @Override
  public RowFilter.Scan scan(Scratch scratch) {
    return new DictionaryScan(this, scratch);
  }

  @Override
  public int cost() {
    // Equality costs no less, but it leaves the fewest rows to the checks after it.
    return test instanceof TextTest.OneOf && !inverted ? 1 : 3;
  }

  @Override
  public Check negated() {
    return new TextCheck(reading, test, !inverted, !passesEmpty);
  }

  boolean holds(byte[] entry, int length) {
    return test.test(entry, 0, length) != inverted;
  }

  private static boolean anyHolds(List<TextCheck> parts, byte[] entry, int length) {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).holds(entry, length)) {
        return true;
      }
    }
    return false;
  }
}
