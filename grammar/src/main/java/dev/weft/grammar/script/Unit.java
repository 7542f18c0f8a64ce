package dev.weft.grammar.script;

import dev.weft.grammar.Excerpt;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;

/** The translation of one piece of script: which names are local at this point, and which free. */
final class Unit {
  /** Read straight from the engine, which is much quicker than asking the scope. */
  private static final Set<String> BUILT_IN =
      Set.of(
          "undefined",
          "NaN",
          "Infinity",
          "Math",
          "JSON",
          "Object",
          "Array",
          "Number",
          "String",
          "Boolean",
          "Date",
          "Map",
          "Set",
          "RegExp",
          "Error",
          "Promise");

  final Excerpt source;
  final Expressions expressions = new Expressions(this);
  final Patterns patterns = new Patterns(this);
  final Statements statements = new Statements(this);
  final Functions functions = new Functions(this);

  private final Deque<Set<String>> locals = new ArrayDeque<>();
  private final Map<String, Integer> freeNames = new LinkedHashMap<>();

  Unit(Excerpt source) {
    this.source = source;
  }

  String withLocals(Set<String> names, Supplier<String> translation) {
    locals.push(names);
    try {
      return translation.get();
    } finally {
      locals.pop();
    }
  }

  String reference(Token name) {
    String text = name.getText();
    if (BUILT_IN.contains(text) || locals.stream().anyMatch(names -> names.contains(text))) {
      return text;
    }
    freeNames.putIfAbsent(text, offsetOf(name));
    return "__s." + text;
  }

  /** Lists {@code $props.NAME} among the free names, to tell which properties a component uses. */
  void noteProperty(Token name) {
    freeNames.putIfAbsent("$props." + name.getText(), offsetOf(name));
  }

  int offsetOf(Token token) {
    return source.offsetOf(token.getStartIndex());
  }

  Script finish(String body, int index) {
    String function = "(function(__w,__s,__a){\"use strict\";" + body + "})";
    return new Script(function, source.offsetOf(index), freeNames);
  }
}
