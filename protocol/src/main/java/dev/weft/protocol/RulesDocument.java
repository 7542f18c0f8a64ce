package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON form of a grid's rules. {@code docs/formatting.md} describes its fields. */
public record RulesDocument(List<ScopedRules> scopes) {
  /** The scope is a column, a row, both for a cell, or a {@code cell} id alone. */
  public record ScopedRules(
      @Nullable String column,
      @Nullable Integer row,
      @Nullable String cell,
      List<JsonRule> rules) {}

  public record JsonRule(
      @Nullable Map<String, @AnyJson JsonNode> condition,
      @Nullable Map<String, @AnyJson JsonNode> style,
      @Nullable Map<String, @AnyJson JsonNode> formatter) {}
}
