package dev.weft.grammar.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A header and the rules under it. The scope is null if the header has a mistake. */
public record Block(@Nullable Scope scope, List<Rule> rules) {
  /** It has a style, a format or both. */
  public record Rule(@Nullable Call style, @Nullable Call format, @Nullable Condition condition) {}
}
