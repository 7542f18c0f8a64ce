package dev.weft.server.files.read;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a CSV file separates its cells.
 *
 * @param declared whether the first line is a {@code sep=} line, and no row
 * @param spaced whether a space stands before every bare cell, and so belongs to the separator
 */
record CsvDialect(char separator, boolean declared, boolean spaced) {
  /** Splits nothing, since text has no zero bytes. */
  static final char NO_SEPARATOR = 0;

  /** The rarer a character is in running text, the sooner it wins a tie. */
  private static final String CANDIDATES = "\t;|,";

  private static final int SAMPLE_ROWS = 200;
  private static final Map<String, Character> NAMED =
      Map.of(
          "comma",
          ',',
          "semicolon",
          ';',
          "tab",
          '\t',
          "\\t",
          '\t',
          "bar",
          '|',
          "pipe",
          '|',
          "space",
          ' ',
          "none",
          NO_SEPARATOR);
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([\\t -!#-~])\"?[,;\\t]*(?:[\\r\\n]|\\z)");
  private static final Pattern COMMA_NUMBER =
      Pattern.compile("\\s*-?(?:\\d{1,3}(?:\\.\\d{3})+|\\d+)(?:,\\d+)?\\s*");

  static CsvDialect detect(String head, String filename, @Nullable String chosen) {
    Matcher declaration = DECLARATION.matcher(head);
    boolean declared = declaration.lookingAt();
    String body = declared ? head.substring(declaration.end()) : head;
    char separator;
    if (chosen != null) {
      separator = named(chosen);
    } else {
      separator = declared ? declaration.group(1).charAt(0) : guess(body, filename);
    }
    return new CsvDialect(separator, declared, Sample.of(body, separator).spaced());
  }

  /** In the form that an option takes. */
  String separatorName() {
    return separator == NO_SEPARATOR ? "none" : String.valueOf(separator);
  }

  private static char named(String name) {
    Character known = NAMED.get(name.toLowerCase(Locale.ROOT));
    if (known != null) {
      return known;
    }
    if (!name.matches("[\\x01-\\x7f&&[^\"\\r\\n]]")) {
      throw Refusal.invalid(
          "The separator must be one ASCII character, or comma, semicolon, tab, bar or none, not %s."
              .formatted(Problem.quote(name)));
    }
    return name.charAt(0);
  }

  private static char guess(String text, String filename) {
    boolean tabbed = filename.toLowerCase(Locale.ROOT).matches(".*\\.(tsv|tab)");
    char usual = tabbed ? '\t' : ',';
    char best = usual;
    double bestScore = 0;
    for (int i = 0; i < CANDIDATES.length(); i++) {
      char candidate = CANDIDATES.charAt(i);
      double score = Sample.of(text, candidate).score(candidate == usual);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    if (tabbed && best != '\t' && bestScore < 1) {
      return '\t';
    }
    return best == ',' && isOneColumnOfDecimals(text) ? NO_SEPARATOR : best;
  }

  private static boolean isOneColumnOfDecimals(String text) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).limit(SAMPLE_ROWS).toList();
    return lines.size() > 1
        && !lines.get(0).contains(",")
        && lines.stream().anyMatch(line -> line.contains(","))
        && lines.stream().skip(1).allMatch(COMMA_NUMBER.asMatchPredicate());
  }

  /**
   * The first rows, as one separator would split them.
   *
   * @param widths the number of cells in each row that is not blank
   * @param strayQuotes the rows with a quote that neither opens nor closes a cell
   */
  private record Sample(List<Integer> widths, int strayQuotes, boolean spaced) {
    static Sample of(String text, char separator) {
      List<Integer> widths = new ArrayList<>();
      int strayQuotes = 0;
      int unspaced = 0;
      int spaces = 0;
      int width = 1;
      boolean filled = false;
      boolean stray = false;
      boolean quoted = false;
      boolean mayOpen = true;
      for (int i = 0; i <= text.length() && widths.size() < SAMPLE_ROWS; i++) {
        char letter = i < text.length() ? text.charAt(i) : '\n';
        char next = i + 1 < text.length() ? text.charAt(i + 1) : '\n';
        boolean endsLine = next == '\n' || next == '\r';
        if (letter == '"') {
          boolean closesWell = next == separator || next == '"' || next == ' ' || endsLine;
          stray |= quoted ? !closesWell : !mayOpen;
          boolean opens = !quoted && mayOpen;
          mayOpen = quoted;
          quoted = opens;
        } else if (quoted) {
          filled = true;
        } else if (letter == separator) {
          width++;

          spaces += next == ' ' ? 1 : 0;
          unspaced += next == ' ' || next == separator || next == '"' || endsLine ? 0 : 1;
          mayOpen = true;
        } else if (letter == '\n' || letter == '\r') {
          if (filled) {
            widths.add(width);
            strayQuotes += stray ? 1 : 0;
          }
          width = 1;
          filled = false;
          stray = false;
          mayOpen = true;
        } else if (letter != ' ') {
          filled = true;
          mayOpen = false;
        }
      }
      boolean spaced = spaces > 0 && unspaced == 0 && separator != ' ';
      return new Sample(widths, strayQuotes, spaced);
    }

    /** About 1 if the first row splits and the others agree with it, and 0 if nothing splits. */
    double score(boolean usual) {
      int header = 0;
      while (header < widths.size() && widths.get(header) == 1) {
        header++;
      }
      if (header == widths.size()) {
        return 0;
      }
      List<Integer> rows = widths.subList(header, widths.size());
      double split = rows.stream().filter(width -> width > 1).count();
      int commonest =
          rows.stream()
              .filter(width -> width > 1)
              .max(Comparator.comparingInt(width -> Collections.frequency(rows, width)))
              .orElseThrow();
      double agreeing = Collections.frequency(rows, commonest);
      double score = (split + agreeing - 2 * strayQuotes) / (2 * widths.size());
      if (header > 0) {
        // The lines above may be titles, or this may be one column that has the character in it.
        boolean regular =
            agreeing >= 2 && agreeing >= 0.8 * rows.size() && agreeing >= header / 3.0;
        return usual || regular ? Math.max(score, regular ? 0.6 : 0) * 0.9 : 0;
      }
      double headerAgrees = rows.get(0) == commonest ? 0.1 : 0;
      // Among equals more columns win, so that one bar in every line doesn't beat ten commas.
      return score + headerAgrees + Math.min(rows.get(0), 50) / 1000.0;
    }
  }
}
