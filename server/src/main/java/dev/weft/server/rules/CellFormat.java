package dev.weft.server.rules;

import org.jspecify.annotations.Nullable;

/** A compiled formatter. */
interface CellFormat {
  /** What a value shows that the formatter cannot take. */
  String CANNOT = "⚠";

  /** The text to show, or null to leave an empty cell as it is. */
  @Nullable String show(@Nullable Object value, GridLookup grids);

  /** A spreadsheet's number format that shows this value likewise, if there is one. */
  default @Nullable String spreadsheetCode(Object value) {
    return null;
  }

  /** Text inside a spreadsheet's number format, where none of it may count as a code. */
  static String literalCode(String text) {
    return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\\\"\"") + '"';
  }
}
