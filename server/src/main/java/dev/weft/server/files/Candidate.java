package dev.weft.server.files;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.ImportOptions;
import dev.weft.server.files.Rows.Sighting;
import dev.weft.server.files.read.Block;
import dev.weft.server.files.read.CellKind;
import dev.weft.server.files.values.CellScanner;
import dev.weft.server.files.values.QuickKeys;
import org.jspecify.annotations.Nullable;

/** What a column's cells have shown so far about being numbers, or dates, or booleans. */
final class Candidate {
  /** After so many, a sample shows whether the rest of the block is worth a look. */
  private static final int MISFITS_BEFORE_SAMPLE = 64;

  private final ColumnType type;
  private final boolean chosen;
  private final CellKind kind;
  private final CellScanner scanner;

  /** The conventions that every cell has fitted. */
  private int conventions;

  private int flagsOfAny;
  private int flagsOfAll = -1;
  private int fitCount;
  private int misfitCount;
  private int storedAsTextCount;
  private @Nullable Sighting misfit;
  private @Nullable String misfitReason;
  private @Nullable Sighting doubt;

  /**
   * @param type the widest type that the cells may have
   * @param chosen whether the user asked for this type
   */
  Candidate(ColumnType type, boolean chosen, ImportOptions options) {
    this.type = type;
    this.chosen = chosen;
    kind =
        switch (type) {
          case INTEGER, NUMBER -> CellKind.NUMBER;
          case BOOLEAN -> CellKind.BOOLEAN;
          default -> CellKind.DATE_OR_TEXT;
        };
    scanner = CellScanner.of(type, chosen);
    conventions = CellScanner.conventions(type, options.dateOrder(), options.decimalMark());
  }

  /** Takes a column's cells into account, unless they are clearly of another kind. */
  void observeAll(Rows rows, int column) {
    Block block = rows.block();
    boolean sampled = false;
    for (int row = rows.from(); row < block.rowCount(); row++) {
      if (!sampled && misfitCount >= MISFITS_BEFORE_SAMPLE && !misfitsAreStoredAsText()) {
        sampled = true;
        if (misfitCount > fitCount && !sampleHasFit(block, row, column)) {
          return;
        }
      }
      row = skipUsual(block, row, column);
      if (row < block.rowCount()) {
        observe(rows, row, block.cell(row, column));
      }
    }
  }

  private boolean sampleHasFit(Block block, int from, int column) {
    int filled = 0;
    for (int row = from; row < block.rowCount(); row++) {
      int cell = block.cell(row, column);
      if (!block.isBlank(cell) && isSampled(filled++) && (scan(block, cell) & conventions) != 0) {
        return true;
      }
    }
    return false;
  }

  /** One in 64, spread by the golden ratio so that no rhythm in the rows can hide from it. */
  private static boolean isSampled(int index) {
    return (index * 0x9E3779B9) >>> 26 == 0;
  }

  /** Returns the first row that needs the scanner. */
  private int skipUsual(Block block, int from, int column) {
    ColumnType narrowest = fitsAll() ? reading().type() : null;
    if (narrowest == null || !allowsShortCuts(narrowest)) {
      return from;
    }
    int row = from;
    while (row < block.rowCount()
        && usualKey(narrowest, block, block.cell(row, column)) != QuickKeys.UNUSUAL) {
      row++;
    }
    observeUsual(row - from);
    return row;
  }

  /** While the decimal mark is open, any fraction may be the one that settles it. */
  boolean allowsShortCuts(ColumnType readAs) {
    return readAs != ColumnType.NUMBER || settledOn(CellScanner.FIRST);
  }

  /** The key of a cell that tells nothing new, or else {@link QuickKeys#UNUSUAL}. */
  long usualKey(ColumnType readAs, Block block, int cell) {
    CellKind cellKind = block.kind(cell);
    return cellKind == CellKind.UNTYPED || cellKind == kind
        ? QuickKeys.of(readAs, block.bytes(), block.start(cell), block.end(cell))
        : QuickKeys.UNUSUAL;
  }

  /** Takes a cell into account. Returns its flags, which are zero for a misfit. */
  int observe(Rows rows, int row, int cell) {
    int flags = scan(rows.block(), cell);
    if (flags == CellScanner.BLANK) {
      return flags;
    }
    int fitting = CellScanner.fitting(flags, type) & conventions;
    // The convention comes first: 1.500 among whole numbers is a fraction, not fifteen hundred.
    if ((fitting & Integer.lowestOneBit(flags & conventions)) == 0) {
      if (misfitCount++ == 0) {
        misfit = rows.sight(row, cell);
        misfitReason = reasonFor(rows.block().text(cell), flags);
      }
      storedAsTextCount += isStoredAsText(rows.block(), cell) ? 1 : 0;
      return 0;
    }
    if ((flags & ~flagsOfAny & (CellScanner.DIFFERS | CellScanner.SHORT_YEAR)) != 0) {
      doubt = rows.sight(row, cell);
    }
    conventions = fitting;
    flagsOfAny |= flags;
    flagsOfAll &= flags;
    fitCount++;
    return flags;
  }

  /** Takes into account cells that {@link QuickKeys} could read, which tell nothing new. */
  void observeUsual(int count) {
    fitCount += count;
    flagsOfAll &= count > 0 ? CellScanner.EITHER : -1;
  }

  private int scan(Block block, int cell) {
    int start = block.start(cell);
    int end = block.end(cell);
    CellKind cellKind = block.kind(cell);
    if (start == end) {
      return CellScanner.BLANK;
    }
    if (cellKind == kind) {
      return scanner.scanTyped(block.bytes(), start, end);
    }
    if (cellKind == CellKind.UNTYPED || chosen) {
      return scanner.scan(block.bytes(), start, end);
    }
    return block.isBlank(cell) ? CellScanner.BLANK : 0;
  }

  private @Nullable String reasonFor(String cell, int flags) {
    if ((flags & CellScanner.EITHER) != 0 && (flags & conventions) == 0) {
      return "does not have the column's " + (isDate() ? "order of day and month" : "decimal mark");
    }
    if (chosen || type == ColumnType.BOOLEAN) {
      return null;
    }
    return isDate() ? Losses.asDate(cell) : Losses.asNumber(cell);
  }

  private boolean isStoredAsText(Block block, int cell) {
    CellKind cellKind = block.kind(cell);
    return cellKind != kind
        && (cellKind == CellKind.TEXT || cellKind == CellKind.DATE_OR_TEXT)
        && (scanner.scan(block.bytes(), block.start(cell), block.end(cell)) & CellScanner.EITHER)
            != 0;
  }

  /** Whether the misfits would all fit, had the file not marked them as text. */
  boolean misfitsAreStoredAsText() {
    return misfitCount > 0 && storedAsTextCount == misfitCount;
  }

  CellScanner scanner() {
    return scanner;
  }

  boolean isDate() {
    return kind == CellKind.DATE_OR_TEXT;
  }

  boolean isNumber() {
    return kind == CellKind.NUMBER;
  }

  ColumnType type() {
    return type;
  }

  /** The first cell that did not fit. */
  @Nullable Sighting misfit() {
    return misfit;
  }

  /** What is wrong with that cell, if there is more to say than that it is something else. */
  @Nullable String misfitReason() {
    return misfitReason;
  }

  /** A cell that can be read in more than one way. */
  @Nullable Sighting doubt() {
    return doubt;
  }

  boolean fitsAll() {
    return misfitCount == 0 && fitCount > 0;
  }

  boolean fitsMost() {
    return fitCount > 0 && fitCount >= misfitCount;
  }

  boolean saw(int flag) {
    return (flagsOfAny & flag) != 0;
  }

  boolean isAllCodes() {
    return (flagsOfAll & CellScanner.CODE_LIKE) != 0;
  }

  /** Whether the convention matters and no cell has settled it. */
  boolean isUndecided() {
    return conventions == CellScanner.EITHER && saw(CellScanner.DIFFERS);
  }

  /** Whether a cell fitted only this convention. */
  boolean settledOn(int convention) {
    return conventions == convention;
  }

  /** With the first convention that is left, in the narrowest type that holds every cell. */
  Reading reading() {
    int convention = Integer.lowestOneBit(conventions);
    if (chosen || type == ColumnType.BOOLEAN || saw(CellScanner.wideIn(convention))) {
      return new Reading(type, convention);
    }
    return new Reading(isDate() ? ColumnType.DATE : ColumnType.INTEGER, convention);
  }
}
