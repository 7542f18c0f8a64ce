package dev.weft.server.files;

import dev.weft.server.files.read.Block;
import java.util.Optional;
import java.util.regex.Pattern;

/** Signs that the row which was taken as the header is not one. They warn, and change nothing. */
final class HeaderDoubts {
  private static final int ROWS_SEARCHED = 25;
  private static final Pattern YEAR = Pattern.compile("\\s*(19|20)\\d\\d\\s*");

  private HeaderDoubts() {}

  static Optional<String> about(Block block, int header) {
    String taken = "Row %d of the file was taken as the header, but ".formatted(block.line(header));
    int rival = rivalBelow(block, header);
    if (rival >= 0) {
      return Optional.of(
          taken
              + "row %d looks like one too. If it is, choose it as the header row."
                  .formatted(block.line(rival)));
    }
    if (looksLikeData(block, header)) {
      return Optional.of(taken + "it looks like data. If it is, choose that there is no header.");
    }
    return Optional.empty();
  }

  /**
   * Group names, notes and a statement's account details are narrower than the real header, which
   * is all words and has numbers below it. Returns that row, or -1.
   */
  private static int rivalBelow(Block block, int header) {
    long names = Header.filledCells(block, header);
    int end = Math.min(block.rowCount() - 1, header + 1 + ROWS_SEARCHED);
    for (int row = header + 1; row < end; row++) {
      long filled = Header.filledCells(block, row);
      if (filled > names) {
        boolean wider = filled >= names + 2 || filled > block.width(header);
        return wider && !hasNumber(block, row) && hasNumber(block, row + 1) ? row : -1;
      }
    }
    return -1;
  }

  /** A number above a number. Years are left out, because columns are often named for them. */
  private static boolean looksLikeData(Block block, int row) {
    return row + 1 < block.rowCount()
        && Header.filledColumns(block, row)
            .filter(column -> !YEAR.matcher(block.text(block.cell(row, column))).matches())
            .filter(column -> Header.isNumber(block, row, column))
            .anyMatch(column -> Header.isNumber(block, row + 1, column));
  }

  private static boolean hasNumber(Block block, int row) {
    return Header.filledColumns(block, row).anyMatch(column -> Header.isNumber(block, row, column));
  }
}
