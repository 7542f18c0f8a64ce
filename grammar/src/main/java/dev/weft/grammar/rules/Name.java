package dev.weft.grammar.rules;

import dev.weft.grammar.Span;

/** The name of a column, preset, formatter or option, without its quotes. The span has them. */
public record Name(String text, Span span) {}
