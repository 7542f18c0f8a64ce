package dev.weft.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.PropertyBindingException;
import java.io.IOException;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns Jackson's complaints, which speak of Java classes, into ones about the JSON. */
final class JsonErrors {
  private JsonErrors() {}

  static Refusal explain(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return refusal;
      }
      if (cause instanceof StreamConstraintsException) {
        return new Refusal(
            Code.TOO_LARGE,
            "The JSON nests deeper than %d levels, or has an overlong number, name or string."
                .formatted(Limits.JSON_DEPTH));
      }
      if (cause instanceof JsonParseException syntax) {
        return Refusal.invalid(malformed(syntax));
      }
    }
    if (failure instanceof JsonMappingException mismatch) {
      return Refusal.invalid(mismatch(mismatch));
    }
    return Refusal.invalid("The JSON cannot be read. It must be valid UTF-8.");
  }

  private static String malformed(JsonParseException syntax) {
    // What follows a bracket or a colon is advice for Java programmers.
    String cause = syntax.getOriginalMessage().split(" \\(|: ", 2)[0];
    JsonLocation place = syntax.getLocation();
    return "Malformed JSON at line %d, column %d: %s."
        .formatted(place.getLineNr(), place.getColumnNr(), cause);
  }

  private static String mismatch(JsonMappingException failure) {
    String path = pathOf(failure);
    String subject = path.isEmpty() ? "The JSON" : Problem.quote(path);
    if (failure instanceof InvalidTypeIdException unknown) {
      return unknownVariant(subject, unknown);
    }
    if (failure instanceof PropertyBindingException unknown) {
      return "%s is not a known field. Known here: %s."
          .formatted(subject, sorted(unknown.getKnownPropertyIds().stream().map(String::valueOf)));
    }
    if (failure instanceof InvalidNullException) {
      return subject + " cannot be null.";
    }
    if (failure.getOriginalMessage().startsWith("Missing required")) {
      return subject + " is missing.";
    }
    if (failure.getOriginalMessage().startsWith("Trailing token")) {
      return "Malformed JSON: more text follows the first value.";
    }
    if (failure instanceof MismatchedInputException wrong && wrong.getTargetType() != null) {
      return "%s must be %s.".formatted(subject, describe(wrong.getTargetType()));
    }
    if (failure.getCause() instanceof InputCoercionException) {
      return subject + " is out of range.";
    }
    return subject + " is not what this request takes.";
  }

  private static String unknownVariant(String subject, InvalidTypeIdException failure) {
    Class<?> family = failure.getBaseType().getRawClass();
    String field = requireNonNull(family.getAnnotation(JsonTypeInfo.class)).property();
    String known =
        sorted(
            Json.variantsOf(family).stream()
                .filter(variant -> !variant.isAnnotationPresent(Internal.class))
                .map(Json::tagOf));
    if (failure.getTypeId() == null) {
      return "%s must be an object with '%s', one of: %s.".formatted(subject, field, known);
    }
    return "Unknown %s %s. Use one of: %s."
        .formatted(field, Problem.quote(failure.getTypeId()), known);
  }

  private static String describe(Class<?> type) {
    if (type == String.class) {
      return "a string";
    }
    if (type == boolean.class || type == Boolean.class) {
      return "true or false";
    }
    if (type == double.class || type == Double.class) {
      return "a number";
    }
    if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return "a whole number";
    }
    if (type.isEnum()) {
      return "one of " + Json.text(type.getEnumConstants());
    }
    return Collection.class.isAssignableFrom(type) ? "an array" : "an object";
  }

  private static String pathOf(JsonMappingException failure) {
    StringBuilder path = new StringBuilder();
    for (JsonMappingException.Reference step : failure.getPath()) {
      if (step.getFieldName() != null) {
        path.append(path.isEmpty() ? "" : ".").append(step.getFieldName());
      } else {
        path.append('[').append(step.getIndex()).append(']');
      }
    }
    return path.toString();
  }

  private static String sorted(Stream<String> names) {
    return names.sorted().collect(Collectors.joining(", "));
  }
}
