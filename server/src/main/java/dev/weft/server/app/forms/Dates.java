package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.server.app.Props;
import dev.weft.server.script.ScriptError;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A day, a day with a time, or a range of days. Values are in ISO form, as a grid takes them,
 * whatever the format in which they are shown. Text that is no date yet stays text.
 */
record Dates(Props props) implements Editor {
  private static final String RANGE_MARK = " - ";
  private static final Pattern TIME = Pattern.compile("[T ](\\d\\d:\\d\\d.*)$");

  /** Each day in ISO form. */
  record State(List<String> days, @Nullable String min, @Nullable String max, List<String> off) {}

  @Override
  public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
    if (!sent.isTextual()) {
      return parse(sent.path("picked").asText());
    }
    String text = sent.textValue().strip();
    return Optional.of(text.isEmpty() ? NullNode.getInstance() : parse(text).orElse(sent));
  }

  private Optional<JsonNode> parse(String text) {
    if (!isRange()) {
      return dayOf(text).flatMap(day -> withTime(day, text)).map(TextNode::new);
    }
    List<LocalDate> ends = daysOf(new TextNode(text));
    if (ends.size() != 2 || ends.get(0).isAfter(ends.get(1))) {
      return Optional.empty();
    }
    ObjectNode range = Json.mapper().createObjectNode();
    return Optional.of(range.put("from", ends.get(0).toString()).put("to", ends.get(1).toString()));
  }

  private Optional<String> withTime(LocalDate day, String text) {
    Matcher time = TIME.matcher(text);
    if (!props.flag("withTime", false)) {
      return Optional.of(day.toString());
    }
    try {
      LocalTime at = time.find() ? LocalTime.parse(time.group(1)) : LocalTime.MIDNIGHT;
      return Optional.of(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(day.atTime(at)));
    } catch (DateTimeParseException unfinished) {
      return Optional.empty();
    }
  }

  private boolean isRange() {
    return props.text("mode").equals(Optional.of("range"));
  }

  private List<LocalDate> daysOf(JsonNode value) {
    Stream<String> texts =
        value.isObject()
            ? Stream.of(value.path("from").asText(), value.path("to").asText())
            : Pattern.compile(RANGE_MARK).splitAsStream(value.asText(""));
    return texts.flatMap(text -> dayOf(text).stream()).toList();
  }

  private Optional<LocalDate> dayOf(String text) {
    String date = TIME.matcher(text.strip()).replaceFirst("");
    for (String format : List.of(format(), "yyyy-M-d", "M/d/yyyy")) {
      try {
        return Optional.of(LocalDate.parse(date, formatterOf(format)));
      } catch (DateTimeParseException other) {
        // The next format may fit.
      }
    }
    return Optional.empty();
  }

  private String format() {
    return props.text("dateFormat").orElse("yyyy-MM-dd");
  }

  private static DateTimeFormatter formatterOf(String format) {
    if (!format.matches("(yyyy|MM?|dd?|[-/. ]){3,7}")) {
      throw new ScriptError(
          "A dateFormat is made of yyyy, MM and dd, and %s is not."
              .formatted(Problem.quote(format)));
    }
    return DateTimeFormatter.ofPattern(format.replace('y', 'u'), Locale.ROOT)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  @Override
  public Optional<String> fault(JsonNode value) {
    if (value.isTextual() && parse(value.textValue()).isEmpty()) {
      String one = format() + (props.flag("withTime", false) ? " hh:mm" : "");
      return Optional.of("Enter a date as " + (isRange() ? one + RANGE_MARK + one : one));
    }
    State limits = state(value);
    for (String day : limits.days()) {
      boolean early = limits.min() != null && day.compareTo(limits.min()) < 0;
      boolean late = limits.max() != null && day.compareTo(limits.max()) > 0;
      if (early || late || limits.off().contains(day)) {
        return Optional.of(props.text("rangeInvalidMessage").orElse("This date is not available"));
      }
    }
    return Optional.empty();
  }

  @Override
  public String text(JsonNode value) {
    if (value.isTextual() && (!props.has("dateFormat") || parse(value.textValue()).isEmpty())) {
      return value.textValue().replaceFirst("(?<=\\d)T(?=\\d\\d:)", " ");
    }
    Matcher time = TIME.matcher(value.asText(""));
    String days =
        daysOf(value).stream()
            .map(formatterOf(format())::format)
            .collect(Collectors.joining(RANGE_MARK));
    return props.flag("withTime", false) && time.find() ? days + " " + time.group(1) : days;
  }

  @Override
  public State state(JsonNode value) {
    return new State(
        isoDays(value),
        bound("minValue", "startDate"),
        bound("maxValue", "endDate"),
        props.json("disabledDates").valueStream().flatMap(day -> isoDays(day).stream()).toList());
  }

  private @Nullable String bound(String property, String alias) {
    JsonNode given = props.json(props.has(property) ? property : alias);
    return isoDays(given).stream().findFirst().orElse(null);
  }

  private List<String> isoDays(JsonNode value) {
    return daysOf(value).stream().map(LocalDate::toString).toList();
  }
}
