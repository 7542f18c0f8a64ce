package dev.weft.server.files.read;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.weft.server.files.read.XlsxArchive.Part;
import dev.weft.server.files.values.XlsxText;
import dev.weft.server.table.Values;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells what a workbook's numbers mean. Only a cell's format says that it is a date or a time. */
final class XlsxNumbers {
  private static final int MAX_STYLES = 1 << 20;
  private static final long DAY_MILLIS = 86_400_000;
  private static final int DAYS_TO_1904 = 1462;
  private static final int LAST_SERIAL = 2_958_465;
  private static final int FIRST_SERIAL = -693_593;
  private static final int MAX_FORMAT_LENGTH = 255;
  private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+)]");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|general");
  private static final Pattern BRACKETS = Pattern.compile("\\[[^\\]]*]|am/pm");

  private enum Meaning {
    NUMBER,
    DATE,
    TIME_OF_DAY,
    DURATION
  }

  private final List<Meaning> meaningByStyle = new ArrayList<>();
  private boolean from1904;

  void countFrom1904() {
    from1904 = true;
  }

  void readStyles(Part part) {
    Map<Integer, Meaning> custom = new HashMap<>();
    while (part.nextWithin(0)) {
      boolean formats = part.is("numFmts");
      boolean styles = part.is("cellXfs");
      int list = part.depth();
      while ((formats || styles)
          && part.nextWithin(list)
          && custom.size() + meaningByStyle.size() < MAX_STYLES) {
        int format = part.number(part.attribute("numFmtId"), 0);
        if (part.is("numFmt")) {
          custom.put(format, meaningOf(part.attribute("formatCode")));
        } else if (part.is("xf")) {
          meaningByStyle.add(custom.getOrDefault(format, builtIn(format)));
        }
      }
    }
  }

  /** Sets a cell from the text of its number. */
  void set(Block block, int column, String text, int style, int line) {
    double number;
    try {
      number = NumberInput.parseDouble(text, true) + 0.0;
    } catch (NumberFormatException notANumber) {
      number = Double.NaN;
    }
    if (!Double.isFinite(number)) {
      block.set(column, CellKind.TEXT, text, line);
      return;
    }
    boolean styled = style >= 0 && style < meaningByStyle.size();
    Meaning meaning = styled ? meaningByStyle.get(style) : Meaning.NUMBER;
    long millis = Math.round(number * DAY_MILLIS);
    boolean withinDay = millis >= 0 && millis < DAY_MILLIS;
    if (meaning == Meaning.NUMBER || number > LAST_SERIAL || number < FIRST_SERIAL) {
      block.set(column, CellKind.NUMBER, Values.toText(number), line);
    } else if (meaning == Meaning.DURATION
        || (withinDay && (meaning == Meaning.TIME_OF_DAY || !from1904))) {
      block.set(column, CellKind.TEXT, clock(millis), line);
    } else {
      block.set(column, CellKind.DATE_OR_TEXT, date(millis), line);
    }
  }

  private String date(long millis) {
    long serial = Math.floorDiv(millis, DAY_MILLIS);
    if (from1904) {
      serial += DAYS_TO_1904;
    } else if (serial == XlsxText.FIRST_SURE_SERIAL - 1) {
      // Excel shows this day, which never was. No date can hold it, so it ends up as text.
      return "1900-02-29";
    } else if (serial > 0 && serial < XlsxText.FIRST_SURE_SERIAL) {
      serial++;
    }
    LocalDate day = XlsxText.DAY_ZERO.plusDays(serial);
    long time = Math.floorMod(millis, DAY_MILLIS);
    return Values.toText(time == 0 ? day : day.atTime(LocalTime.ofNanoOfDay(time * 1_000_000)));
  }

  private static String clock(long millis) {
    Duration time = Duration.ofMillis(Math.abs(millis));
    String seconds =
        String.format(
            Locale.ROOT,
            "%s%02d:%02d:%02d",
            millis < 0 ? "-" : "",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart());
    int fraction = time.toMillisPart();
    return fraction == 0 ? seconds : String.format(Locale.ROOT, "%s.%03d", seconds, fraction);
  }

  /** The numbers from 27 on are those of East Asian and Thai editions. */
  private static Meaning builtIn(int format) {
    return switch (format) {
      case 14,
          15,
          16,
          17,
          22,
          27,
          28,
          29,
          30,
          31,
          36,
          50,
          51,
          52,
          53,
          54,
          55,
          56,
          57,
          58,
          71,
          72,
          73,
          74,
          77,
          81 ->
          Meaning.DATE;
      case 18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 75, 76, 78, 80 -> Meaning.TIME_OF_DAY;
      case 46, 79 -> Meaning.DURATION;
      default -> Meaning.NUMBER;
    };
  }

  private static Meaning meaningOf(String formatCode) {
    if (formatCode.length() > MAX_FORMAT_LENGTH) {
      return Meaning.NUMBER;
    }
    String code = LITERALS.matcher(formatCode.toLowerCase(Locale.ROOT)).replaceAll("");
    if (ELAPSED.matcher(code).find()) {
      return Meaning.DURATION;
    }
    String letters = BRACKETS.matcher(code).replaceAll("");
    // Digits mark a number with a bare unit, such as 0.0 km. Only seconds have them too.
    if (letters.replaceAll("s[.,]0+", "s").matches("(?s).*[0#?].*")) {
      return Meaning.NUMBER;
    }
    boolean timed = letters.contains("h") || letters.contains("s");
    if (letters.contains("y") || letters.contains("d") || (letters.contains("m") && !timed)) {
      return Meaning.DATE;
    }
    return timed ? Meaning.TIME_OF_DAY : Meaning.NUMBER;
  }
}
