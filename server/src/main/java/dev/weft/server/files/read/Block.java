package dev.weft.server.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.values.Blanks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some neighbouring rows of a file, as UTF-8 text. A block is small enough to stay in a core's
 * cache, and is filled again and again, so reading allocates nothing per cell.
 *
 * <p>A <em>cell</em> here is an index into the block's arrays. Rows may differ in length.
 */
public final class Block {
  /** The cell that stands for all those past a row's end. It is always empty. */
  private static final int MISSING = 0;

  static final int TARGET_BYTES = 1 << 19;
  static final int MAX_ROW_BYTES = 32 << 20;
  private static final int TARGET_CELLS = 1 << 17;

  /** Enough to find the header in the first block, however wide the rows are. */
  private static final int MIN_ROWS = 32;

  byte[] bytes = new byte[1 << 12];
  int byteCount;

  private int[] starts = new int[256];
  private int[] ends = new int[256];
  private @Nullable CellKind[] kinds = new CellKind[256];
  private int cellCount;
  private int[] firstCells = new int[65];
  private int[] lines = new int[65];
  private int rowCount;
  private int width;

  public Block() {
    clear();
  }

  public int rowCount() {
    return rowCount;
  }

  /** The number of cells in the longest row. */
  public int width() {
    return width;
  }

  public int width(int row) {
    return firstCells[row + 1] - firstCells[row];
  }

  /** Where a row starts in its file, from 1. See {@link Origin#placeName()}. */
  public int line(int row) {
    return lines[row];
  }

  public int cell(int row, int column) {
    int cell = firstCells[row] + column;
    return cell < firstCells[row + 1] ? cell : MISSING;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int cell) {
    return starts[cell];
  }

  public int end(int cell) {
    return ends[cell];
  }

  public CellKind kind(int cell) {
    CellKind kind = kinds[cell];
    return kind == null ? CellKind.UNTYPED : kind;
  }

  public String text(int cell) {
    return new String(bytes, starts[cell], ends[cell] - starts[cell], UTF_8);
  }

  public boolean isBlank(int cell) {
    return Blanks.skip(bytes, starts[cell], ends[cell]) == ends[cell];
  }

  void clear() {
    byteCount = 0;
    cellCount = MISSING + 1;
    firstCells[0] = cellCount;
    rowCount = 0;
    width = 0;
  }

  boolean isFull() {
    boolean large = byteCount >= TARGET_BYTES || cellCount >= TARGET_CELLS;
    return large && (rowCount >= MIN_ROWS || byteCount >= MAX_ROW_BYTES / 4);
  }

  /** Adds an untyped cell to the open row. Its text is already in {@link #bytes}. */
  void add(int start, int end) {
    if (cellCount == starts.length) {
      starts = Arrays.copyOf(starts, 2 * cellCount);
      ends = Arrays.copyOf(ends, 2 * cellCount);
      kinds = Arrays.copyOf(kinds, 2 * cellCount);
    }
    starts[cellCount] = start;
    ends[cellCount++] = end;
  }

  /** Sets a cell of the open row. A source uses either this or {@link #add}. */
  void set(int column, CellKind kind, String text, int line) {
    byte[] utf8 = text.getBytes(UTF_8);
    set(column, kind, utf8, utf8.length, line);
  }

  void set(int column, CellKind kind, byte[] utf8, int length, int line) {
    if (length == 0) {
      return;
    }
    if (column >= Limits.COLUMNS) {
      throw tooWide(line);
    }
    if (byteCount + (long) length > MAX_ROW_BYTES) {
      throw tooLong(line);
    }
    while (openWidth() <= column) {
      add(0, 0);
    }
    reserve(byteCount + length);
    System.arraycopy(utf8, 0, bytes, byteCount, length);
    int cell = firstCells[rowCount] + column;
    kinds[cell] = kind;
    move(cell, byteCount, byteCount + length);
    byteCount += length;
  }

  void reserve(int size) {
    if (size > bytes.length) {
      bytes = Arrays.copyOf(bytes, size + size / 2);
    }
  }

  void move(int cell, int start, int end) {
    starts[cell] = start;
    ends[cell] = end;
  }

  int openWidth() {
    return cellCount - firstCells[rowCount];
  }

  /** The index that the next cell will get. */
  int nextCell() {
    return cellCount;
  }

  /** Closes the open row, or drops it if it is blank and not to be kept. */
  void endRow(int line, boolean keepBlank) {
    int first = firstCells[rowCount];
    int filled = first;
    while (filled < cellCount && isBlank(filled)) {
      filled++;
    }
    if (filled == cellCount && !keepBlank) {
      dropRow();
      return;
    }
    // Spreadsheets pad rows with separators, at times for thousands of columns.
    while (cellCount - first > Limits.COLUMNS) {
      if (!isBlank(--cellCount)) {
        throw tooWide(line);
      }
    }
    if (rowCount + 1 == firstCells.length) {
      firstCells = Arrays.copyOf(firstCells, 2 * rowCount + 1);
      lines = Arrays.copyOf(lines, 2 * rowCount + 1);
    }
    width = Math.max(width, cellCount - first);
    lines[rowCount++] = line;
    firstCells[rowCount] = cellCount;
  }

  void dropRow() {
    cellCount = firstCells[rowCount];
  }

  static Refusal tooWide(int line) {
    return new Refusal(
        Code.TOO_LARGE,
        "A grid has at most %d columns, but line %d has more.".formatted(Limits.COLUMNS, line));
  }

  static Refusal tooLong(int line) {
    return new Refusal(
        Code.TOO_LARGE,
        "The row on line %d is too long. A row may take %d MB."
            .formatted(line, (MAX_ROW_BYTES >> 20) * 3 / 4));
  }
}
