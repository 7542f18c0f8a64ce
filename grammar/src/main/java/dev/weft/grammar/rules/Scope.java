package dev.weft.grammar.rules;

import dev.weft.grammar.Span;

/** The cells that a header names. */
public sealed interface Scope {
  record OfColumn(Name column) implements Scope {}

  record OfRow(int row) implements Scope {}

  record OfCell(Name column, int row) implements Scope {}

  record OfCellId(long rowId, String columnId, Span span) implements Scope {}
}
