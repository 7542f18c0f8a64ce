package dev.weft.server.rules;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Problem;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows dates by a strftime pattern, with English names. */
record DateCellFormat(List<Piece> pieces) implements CellFormat {
  static final List<Option> OPTIONS =
      List.of(
          Option.checkedText(
              "format",
              "A strftime pattern",
              List.of(
                  "%Y-%m-%d",
                  "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y", "%d %B %Y", "%Y-%m-%d %H:%M", "%H:%M"),
              DateCellFormat::fault));

  /** A literal or a directive. The code is its spreadsheet equivalent, where there is one. */
  record Piece(BiConsumer<LocalDateTime, StringBuilder> write, @Nullable String code) {}

  private static final Pattern PIECE = Pattern.compile("%-?.?|[^%]+", Pattern.DOTALL);
  private static final Map<String, String> SHORTHANDS =
      Map.of(
          "%F", "%Y-%m-%d",
          "%D", "%m/%d/%y",
          "%x", "%m/%d/%y",
          "%T", "%H:%M:%S",
          "%X", "%H:%M:%S",
          "%R", "%H:%M",
          "%r", "%I:%M:%S %p",
          "%c", "%a %b %e %H:%M:%S %Y",
          "%h", "%b");

  static CellFormat of(Settings settings) {
    return of(settings.text("format", "%Y-%m-%d"));
  }

  /** The pattern is free of faults. */
  static CellFormat of(String pattern) {
    List<String> pieces = split(pattern);
    List<String> directives = pieces.stream().filter(text -> text.startsWith("%")).toList();
    Set<String> misread =
        directives.stream()
            .distinct()
            .filter(text -> isMisreadBySpreadsheets(text, directives))
            .collect(Collectors.toSet());
    List<Piece> compiled = new ArrayList<>();
    for (String text : pieces) {
      Piece piece = requireNonNull(piece(text));
      compiled.add(misread.contains(text) ? new Piece(piece.write(), null) : piece);
    }
    return new DateCellFormat(List.copyOf(compiled));
  }

  @Override
  public @Nullable String show(@Nullable Object value, GridLookup grids) {
    LocalDateTime time = Scale.timeOf(value);
    if (time == null) {
      return value == null ? null : CANNOT;
    }
    StringBuilder text = new StringBuilder(32);
    for (Piece piece : pieces) {
      piece.write().accept(time, text);
    }
    return text.toString();
  }

  @Override
  public @Nullable String spreadsheetCode(Object value) {
    if (Scale.ofValue(value) != Scale.TIME
        || pieces.stream().anyMatch(piece -> piece.code() == null)) {
      return null;
    }
    return pieces.stream().map(Piece::code).collect(Collectors.joining());
  }

  /** There, "mm" means minutes only after hours, and "AM/PM" alone decides the hour's range. */
  private static boolean isMisreadBySpreadsheets(String piece, List<String> all) {
    int index = all.indexOf(piece);
    boolean afterHours = index > 0 && all.get(index - 1).matches("%-?[HI]");
    return switch (piece) {
      case "%M" -> !afterHours;
      case "%m", "%-m" -> afterHours;
      case "%I", "%-I" -> !all.contains("%p");
      case "%H", "%-H" -> all.contains("%p");
      default -> false;
    };
  }

  private static @Nullable String fault(String pattern) {
    return split(pattern).stream()
        .filter(text -> piece(text) == null)
        .findFirst()
        .map(
            text ->
                Problem.quote(text)
                    + " means nothing in a date. Use the likes of %Y, %m, %d, %H and %M, or %% for a percent sign.")
        .orElse(null);
  }

  private static List<String> split(String pattern) {
    return PIECE
        .matcher(pattern)
        .results()
        .map(MatchResult::group)
        .flatMap(
            text ->
                SHORTHANDS.containsKey(text)
                    ? split(SHORTHANDS.get(text)).stream()
                    : Stream.of(text))
        .toList();
  }

  private static @Nullable Piece piece(String text) {
    return switch (text) {
      case "%Y" -> field("uuuu", "yyyy");
      case "%y" -> field("uu", "yy");
      case "%m" -> field("MM", "mm");
      case "%-m" -> field("M", "m");
      case "%b" -> field("MMM", "mmm");
      case "%B" -> field("MMMM", "mmmm");
      case "%d" -> field("dd", "dd");
      case "%-d" -> field("d", "d");
      case "%e" -> field("ppd", null);
      case "%j" -> field("DDD", null);
      case "%-j" -> field("D", null);
      case "%a" -> field("EEE", "ddd");
      case "%A" -> field("EEEE", "dddd");
      case "%H" -> field("HH", "hh");
      case "%-H" -> field("H", "h");
      case "%I" -> field("hh", "hh");
      case "%-I" -> field("h", "h");
      case "%p" -> field("a", "AM/PM");
      case "%M" -> field("mm", "mm");
      case "%-M" -> field("m", null);
      case "%S" -> field("ss", "ss");
      case "%-S" -> field("s", "s");
      case "%f" -> field("SSSSSS", null);
      case "%u" -> count(1, time -> time.getDayOfWeek().getValue());
      case "%w" -> count(1, time -> time.getDayOfWeek().getValue() % 7);
      case "%U" -> count(2, time -> time.get(WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear()));
      case "%W" -> count(2, time -> time.get(WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear()));
      case "%V" -> count(2, time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case "%G" -> count(4, time -> time.get(IsoFields.WEEK_BASED_YEAR));
      // Weft's times have no zone.
      case "%z", "%Z" -> literal("");
      case "%%" -> literal("%");
      default -> text.startsWith("%") ? null : literal(text);
    };
  }

  private static Piece field(String pattern, @Nullable String code) {
    return new Piece(DateTimeFormatter.ofPattern(pattern, Locale.US)::formatTo, code);
  }

  private static Piece count(int digits, ToIntFunction<LocalDateTime> field) {
    return new Piece(
        (time, text) -> {
          String number = Integer.toString(field.applyAsInt(time));
          text.append("0".repeat(Math.max(0, digits - number.length()))).append(number);
        },
        null);
  }

  private static Piece literal(String text) {
    return new Piece((time, shown) -> shown.append(text), CellFormat.literalCode(text));
  }
}
