package dev.weft.server.files.read;

/** What a file says about a cell, besides its text. */
public enum CellKind {
  /** Nothing, as in CSV. */
  UNTYPED,
  TEXT,
  /** Written with a decimal point and no grouping. */
  NUMBER,
  BOOLEAN,
  /** A date if it reads as one, else text. JSON has no other way to hold a date. */
  DATE_OR_TEXT,
  /** A JSON array of strings. */
  LIST
}
