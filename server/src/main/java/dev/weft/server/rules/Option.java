package dev.weft.server.rules;

import dev.weft.grammar.rules.Quoting;
import dev.weft.protocol.Problem;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An option of {@code style} or of a formatter. This one description serves checking, completion
 * and the JSON form.
 *
 * @param examples what completion offers, as source
 * @param fault says what is wrong with a value, or gives null
 */
record Option(
    String name, String help, List<String> examples, Function<Object, @Nullable String> fault) {
  /** An option's text is repeated in every cell of a window. */
  static final int MAX_TEXT = 1_000;

  static Option flag(String name, String help) {
    return new Option(
        name,
        help,
        List.of("True", "False"),
        value -> value instanceof Boolean ? null : name + " takes True or False.");
  }

  static Option text(String name, String help, String... examples) {
    return checkedText(name, help, List.of(examples), text -> null);
  }

  static Option checkedText(
      String name, String help, List<String> examples, Function<String, @Nullable String> fault) {
    return new Option(
        name,
        help,
        examples.stream().map(Quoting::text).toList(),
        value -> {
          if (!(value instanceof String text)) {
            return name + " takes text in quotes.";
          }
          return text.length() > MAX_TEXT
              ? "%s takes at most %d characters. Shorten it.".formatted(name, MAX_TEXT)
              : fault.apply(text);
        });
  }

  static Option oneOf(String name, String help, String... choices) {
    List<String> known = List.of(choices);
    return checkedText(
        name,
        help,
        known,
        text ->
            known.contains(text)
                ? null
                : name + " cannot be " + Problem.quote(text) + "." + Mistakes.cure(text, known));
  }

  static Option number(String name, String help, String... examples) {
    return new Option(
        name,
        help,
        List.of(examples),
        value -> value instanceof Double ? null : name + " takes a number.");
  }

  static Option whole(String name, String help, int most, String... examples) {
    return new Option(
        name,
        help,
        List.of(examples),
        value ->
            value instanceof Double number
                    && number == Math.rint(number)
                    && number >= 0
                    && number <= most
                ? null
                : "%s takes a whole number from 0 to %d.".formatted(name, most));
  }
}
