package dev.weft.server.files;

import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.server.files.read.Block;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's rows begin, and what its columns are called.
 *
 * @param cells the header's cells; none if there is no header
 * @param line the header's line, or 0
 * @param firstDataLine rows on earlier lines are not data
 */
record Header(List<String> cells, int line, int firstDataLine, List<String> warnings) {
  static final Header NONE = new Header(List.of(), 0, 0, List.of());

  private static final int MAX_TITLE_ROWS = 25;
  private static final int ROWS_COMPARED = 50;
  private static final Pattern NUMERIC = Pattern.compile("\\s*-?[\\d.,]*\\d\\s*");
  private static final Pattern INVISIBLE = Pattern.compile("[\\x{FEFF}\\x{200B}]");
  private static final Pattern BREAKS = Pattern.compile("\\h*\\p{Cc}[\\h\\p{Cc}]*");
  private static final Pattern PADDING = Pattern.compile("^\\h+|\\h+$");

  /** Room for a suffix such as _2 within the limit on names. */
  private static final int MAX_NAME = Limits.NAME_CHARACTERS - 5;

  /** Finds the header in a file's first rows, of which there is at least one. */
  static Header detect(Block block) {
    int titles = 0;
    while (titles < block.rowCount() && filledCells(block, titles) == 1) {
      titles++;
    }
    if (titles == 0 || titles > MAX_TITLE_ROWS || !startsWiderTable(block, titles)) {
      return doubting(block, 0, List.of());
    }
    // Data frames are saved with no name over their index, so one name may be a whole header.
    if (block.isBlank(block.cell(titles - 1, firstFilled(block, titles)))
        && isData(block, titles)) {
      titles--;
    }
    if (titles == 0) {
      return doubting(block, 0, List.of());
    }
    String warning =
        "Skipped %s above the header: %s. If that is wrong, choose the header row."
            .formatted(
                titles == 1 ? "a title row" : titles + " title rows",
                Problem.quote(block.text(block.cell(0, firstFilled(block, 0)))));
    return doubting(block, titles, List.of(warning));
  }

  private static Header doubting(Block block, int row, List<String> warnings) {
    Stream<String> doubts = HeaderDoubts.about(block, row).stream();
    return at(block, row, Stream.concat(warnings.stream(), doubts).toList());
  }

  /** The line of the first of these rows that has something beyond the header's last cell, or 0. */
  int firstLongLine(Rows rows) {
    Block block = rows.block();
    if (line == 0 || block.width() <= cells.size()) {
      return 0;
    }
    for (int row = rows.from(); row < block.rowCount(); row++) {
      for (int column = cells.size(); column < block.width(row); column++) {
        if (!block.isBlank(block.cell(row, column))) {
          return block.line(row);
        }
      }
    }
    return 0;
  }

  static boolean isNumber(Block block, int row, int column) {
    return NUMERIC.matcher(block.text(block.cell(row, column))).matches();
  }

  /** The first row on or after a line, or null if the block ends before it. */
  static @Nullable Header chosen(Block block, int line) {
    for (int row = 0; row < block.rowCount(); row++) {
      if (block.line(row) >= line) {
        return at(block, row, List.of());
      }
    }
    return null;
  }

  /** Makes names that are tidy, not empty, and distinct. */
  static List<String> names(List<String> cells) {
    List<String> wanted = cells.stream().map(Header::tidy).toList();
    Set<String> given = new HashSet<>(wanted);
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String cell : wanted) {
      String base = cell.isEmpty() ? "column_" + (names.size() + 1) : cell;
      String name = base;
      // A made-up name gives way to one that the file has further right.
      for (int copy = 2;
          taken.contains(name) || (!name.equals(cell) && given.contains(name));
          copy++) {
        name = base + "_" + copy;
      }
      taken.add(name);
      names.add(name);
    }
    return names;
  }

  static String tidy(String cell) {
    String start = cell.substring(0, Math.min(cell.length(), 4 * MAX_NAME));
    String oneLine = BREAKS.matcher(INVISIBLE.matcher(start).replaceAll("")).replaceAll(" ");
    String name = PADDING.matcher(oneLine).replaceAll("");
    if (name.length() <= Limits.NAME_CHARACTERS) {
      return name;
    }
    boolean splitsPair = Character.isLowSurrogate(name.charAt(MAX_NAME));
    return name.substring(0, splitsPair ? MAX_NAME - 1 : MAX_NAME);
  }

  private static Header at(Block block, int row, List<String> warnings) {
    List<String> cells =
        IntStream.range(0, block.width(row))
            .mapToObj(column -> block.text(block.cell(row, column)))
            .toList();
    return new Header(cells, block.line(row), block.line(row) + 1, warnings);
  }

  /** One long row in a file of one column is an extra cell, and not a header under titles. */
  private static boolean startsWiderTable(Block block, int row) {
    int end = Math.min(block.rowCount(), row + ROWS_COMPARED);
    long wide = IntStream.range(row, end).filter(other -> block.width(other) > 1).count();
    boolean aloneAtEnd = end - row == 1 && row > 1;
    return 2 * wide > end - row && !aloneAtEnd;
  }

  private static boolean isData(Block block, int row) {
    return isNumber(block, row, firstFilled(block, row));
  }

  static long filledCells(Block block, int row) {
    return filledColumns(block, row).count();
  }

  private static int firstFilled(Block block, int row) {
    return filledColumns(block, row).findFirst().orElse(0);
  }

  static IntStream filledColumns(Block block, int row) {
    return IntStream.range(0, block.width(row))
        .filter(column -> !block.isBlank(block.cell(row, column)));
  }
}
