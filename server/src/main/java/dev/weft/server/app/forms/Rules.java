package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Props;
import dev.weft.server.script.HostTools;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checks that an input's properties ask for. */
final class Rules {
  static final String INVALID = "This value is not valid";

  private static final Pattern SLASHED = Pattern.compile("(?s)/(.+)/([a-z]*)");

  private final Instance input;
  private final Props props;
  private final List<Issue> issues = new ArrayList<>();

  private Rules(Instance input) {
    this.input = input;
    props = input.props();
  }

  /** Zero is not empty. */
  static boolean isEmpty(JsonNode value) {
    if (value.isContainerNode()) {
      return value.isEmpty();
    }
    return value.isBoolean() ? !value.booleanValue() : value.asText("").isBlank();
  }

  static List<Issue> check(Instance input, JsonNode value, boolean required) {
    Rules rules = new Rules(input);
    if (isEmpty(value) && required) {
      rules.add("required", "This field is required");
      return rules.issues;
    }
    if (!isEmpty(value)) {
      rules.checkLength(value);
      rules.checkRange(value);
      rules.checkPatterns(value.asText());
      rules.checkRegex(value.asText());
    } else if (value.isTextual() && value.textValue().length() > rules.maxLength()) {
      rules.checkLength(value);
    }
    rules.checkMatch(value);
    return rules.issues;
  }

  private void add(String rule, String usualMessage) {
    String message = props.text(rule + "InvalidMessage").orElse(usualMessage);
    issues.add(Issue.of(message, props.text(rule + "InvalidSeverity").orElse(Issue.ERROR)));
  }

  private int maxLength() {
    return props.integer("maxLength", props.integer("maxTextLength", Integer.MAX_VALUE));
  }

  private void checkLength(JsonNode value) {
    if (value.isTextual()) {
      OptionalDouble max =
          maxLength() == Integer.MAX_VALUE
              ? OptionalDouble.empty()
              : OptionalDouble.of(maxLength());
      int length = value.textValue().codePointCount(0, value.textValue().length());
      outside(length, props.number("minLength"), max)
          .ifPresent(bounds -> add("length", "Enter " + bounds + " characters"));
    }
  }

  private void checkRange(JsonNode value) {
    OptionalDouble min = props.number("minValue");
    OptionalDouble max = props.number("maxValue");
    if (value.isValueNode() && (min.isPresent() || max.isPresent())) {
      outside(value.asDouble(Double.NaN), min, max)
          .map(bounds -> bounds.startsWith("at") ? "of " + bounds : bounds)
          .ifPresent(bounds -> add("range", "Enter a number " + bounds));
    }
  }

  /** The bounds in words, if the number is not within them. */
  private static Optional<String> outside(double number, OptionalDouble min, OptionalDouble max) {
    if (number >= min.orElse(-Double.MAX_VALUE) && number <= max.orElse(Double.MAX_VALUE)) {
      return Optional.empty();
    }
    String least = Numbers.plain(min.orElse(0));
    String most = Numbers.plain(max.orElse(0));
    if (min.isPresent() && max.isPresent()) {
      return Optional.of(
          least.equals(most) ? "exactly " + most : "between " + least + " and " + most);
    }
    return Optional.of(min.isPresent() ? "at least " + least : "at most " + most);
  }

  private void checkPatterns(String text) {
    String rule = props.has("validator") ? "validator" : "pattern";
    JsonNode names = props.json(rule);
    (names.isArray() ? names.valueStream() : Stream.of(names))
        .flatMap(name -> Patterns.named(name.asText()).stream())
        .filter(pattern -> !pattern.test().test(text))
        .forEach(pattern -> add(rule, pattern.message()));
  }

  private void checkRegex(String text) {
    Optional<String> regex = props.text("regex");
    if (regex.isPresent()) {
      Matcher slashed = SLASHED.matcher(regex.get());
      boolean hasFlags = slashed.matches();
      String pattern = hasFlags ? slashed.group(1) : regex.get();
      if (!HostTools.matches(input.sandbox(), pattern, hasFlags ? slashed.group(2) : "", text)) {
        add("regex", "This is not in the right format");
      }
    }
  }

  private void checkMatch(JsonNode value) {
    JsonNode other = props.json("matchValue");
    if (props.has("matchValue") && !other.equals(value) && !(isEmpty(other) && isEmpty(value))) {
      add("match", "The values do not match");
    }
  }
}
