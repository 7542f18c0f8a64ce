package dev.weft.grammar.script;

import java.util.Map;

/**
 * A binding, handler or initialiser, translated.
 *
 * @param offset where it starts in its file
 * @param freeNames the names that it takes from its surroundings, each with its first offset
 */
public record Script(String javascript, int offset, Map<String, Integer> freeNames) {
  /** A {@code var} or {@code function} at the top of a script file. */
  public record Declaration(String name, Script value) {}
}
