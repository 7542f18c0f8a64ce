package dev.weft.server.files;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words for why a cell that looks like a number or a date was not taken for one. */
final class Losses {
  private static final int MAX_CHARACTERS = 100;

  private record Loss(Pattern form, String words) {
    Loss(String form, String words) {
      this(Pattern.compile(form), words);
    }
  }

  private static final List<Loss> OF_NUMBERS =
      List.of(
          new Loss("-?0\\d+([.,]\\d+)?", "has a leading zero, which a number would lose"),
          new Loss("\\+\\d[\\d., ]*", "has a plus sign, which a number would lose"),
          new Loss(
              "-?(\\d{16,}|(?=[\\d.,]{19})\\d+[.,]\\d+)",
              "has more digits than a number holds exactly"));

  private static final List<Loss> OF_DATES =
      List.of(
          new Loss(
              ".+[T ]\\d\\d?:[\\d:.]+ ?[+-]\\d\\d(:?\\d\\d)?",
              "has a time zone, which a date and time would lose"),
          new Loss(
              ".+:\\d\\d\\.\\d{3}0*[1-9]\\d*Z?",
              "has parts of a millisecond, which a date and time would lose"));

  private Losses() {}

  static @Nullable String asNumber(String cell) {
    return first(OF_NUMBERS, cell);
  }

  static @Nullable String asDate(String cell) {
    return first(OF_DATES, cell);
  }

  private static @Nullable String first(List<Loss> losses, String cell) {
    if (cell.length() > MAX_CHARACTERS) {
      return null;
    }
    return losses.stream()
        .filter(loss -> loss.form().matcher(cell.strip()).matches())
        .map(Loss::words)
        .findFirst()
        .orElse(null);
  }
}
