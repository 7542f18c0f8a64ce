package dev.weft.grammar.rules;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Span;

/** Abandons the statement being read. It never leaves this package. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  Mistake(Span span, String message) {
    super(message, null, false, false);
    diagnostic = new Diagnostic(span, message);
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }
}
