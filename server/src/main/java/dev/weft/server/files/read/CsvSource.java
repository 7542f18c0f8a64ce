package dev.weft.server.files.read;

import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.values.FormulaGuard;
import dev.weft.server.table.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Splits UTF-8 bytes into cells where they lie, eight bytes at a step.
 *
 * <p>FastCSV reads characters, so every cell would be decoded, copied and encoded again on its way
 * into Arrow. Merely splitting 106 MB took it 0.43 s, and a whole import should take 0.6 s.
 *
 * <p>The file is read straight into the block. A row that reaches the end of what was read is
 * dropped and split again when more is there, so the text is changed only once a row is whole.
 */
final class CsvSource implements RecordSource {
  private static final int INCOMPLETE = -1;
  private static final int READ_BYTES = 1 << 16;
  private static final int MAX_CELL_BYTES = 4 * Limits.CELL_CHARACTERS;
  private static final int MAX_CELLS_IN_ROW = 1 << 16;
  private static final byte DOS_END_OF_FILE = 0x1A;
  private static final long LINE_FEEDS = Words.repeat('\n');
  private static final long RETURNS = Words.repeat('\r');

  private final MeteredInput file;
  private final InputStream in;
  private final boolean cutOff;
  private final boolean mayBeOwnExport;
  private final byte separator;
  private final long separators;
  private final boolean spaced;
  private boolean atDeclaration;

  /** Read, but not part of the last block's rows. */
  private byte[] rest = new byte[READ_BYTES];

  private int restLength;

  // The block's bytes up to the limit have been read. A line feed stands at the limit.
  private int limit;
  private boolean ended;
  private int line = 1;

  // About the open row.
  private int innerLines;
  private int quotedCount;
  private int[] escapedCells = new int[16];
  private int escapedCount;

  CsvSource(TextFile text, CsvDialect dialect) throws IOException {
    file = text.openBytes();
    in = text.decode(file);
    cutOff = text.cutOff();
    mayBeOwnExport = text.hasUtf8Mark() && dialect.separator() == ',';
    separator = (byte) dialect.separator();
    separators = Words.repeat(separator);
    spaced = dialect.spaced();
    atDeclaration = dialect.declared();
  }

  @Override
  public boolean fill(Block block) throws IOException {
    block.clear();
    block.reserve(restLength + Long.BYTES);
    System.arraycopy(rest, 0, block.bytes, 0, restLength);
    limit = restLength;
    block.bytes[limit] = '\n';
    int at = 0;
    // Blank lines take bytes but make no rows, so they need a bound of their own.
    while (!block.isFull() && at < Block.MAX_ROW_BYTES / 4) {
      int next = at < limit ? readRow(block, at) : INCOMPLETE;
      if (next != INCOMPLETE) {
        at = Math.min(next, limit);
        block.byteCount = at;
        continue;
      }
      block.dropRow();
      if (ended) {
        return false;
      }
      readMore(block, limit - at);
    }
    restLength = limit - at;
    rest = restLength > rest.length ? new byte[2 * restLength] : rest;
    System.arraycopy(block.bytes, at, rest, 0, restLength);
    return true;
  }

  private void readMore(Block block, int openRowBytes) throws IOException {
    if (openRowBytes >= Block.MAX_ROW_BYTES * 3 / 4) {
      throw Block.tooLong(line);
    }
    // Growing with the open row keeps the cost of splitting it again linear.
    int wanted = Math.max(READ_BYTES, openRowBytes / 2);
    block.reserve(limit + wanted + Long.BYTES);
    int read = in.readNBytes(block.bytes, limit, wanted);
    limit += read;
    ended = read < wanted;
    if (ended && limit > 0 && block.bytes[limit - 1] == DOS_END_OF_FILE) {
      limit--;
    }
    block.bytes[limit] = '\n';
  }

  /** Returns where the next row starts. */
  private int readRow(Block block, int rowStart) {
    byte[] bytes = block.bytes;
    innerLines = 0;
    quotedCount = 0;
    escapedCount = 0;
    int at = rowStart;
    while (true) {
      if (bytes[at] == '"' || bytes[at] == ' ') {
        at = readUnusualCell(block, at);
        if (at == INCOMPLETE) {
          return INCOMPLETE;
        }
      } else {
        int start = at;
        at = endOfPlainCell(bytes, at);
        block.add(start, at);
      }
      if (bytes[at] != separator) {
        break;
      }
      if (block.openWidth() > MAX_CELLS_IN_ROW) {
        throw Block.tooWide(line);
      }
      at++;
    }
    // A return at the very end may be half of a line end.
    boolean whole = at + (bytes[at] == '\r' ? 1 : 0) < limit || (ended && !cutOff);
    if (!whole) {
      return INCOMPLETE;
    }
    endRow(block, rowStart, at);
    return at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
  }

  private int endOfPlainCell(byte[] bytes, int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = Words.at(bytes, at);
      long marks =
          Words.zeros(word ^ separators)
              | Words.zeros(word ^ LINE_FEEDS)
              | Words.zeros(word ^ RETURNS);
      if (marks != 0) {
        return at + Words.first(marks);
      }
    }
  }

  /** Reads a cell that starts with a quote or a space, and returns its end. */
  private int readUnusualCell(Block block, int from) {
    byte[] bytes = block.bytes;
    int opening = skipSpaces(bytes, from);
    int start = spaced ? opening : from;
    if (bytes[opening] != '"') {
      int end = endOfPlainCell(bytes, opening);
      block.add(start, end);
      return end;
    }
    int breaks = 0;
    boolean escaped = false;
    int at = opening + 1;
    for (; at < limit && (bytes[at] != '"' || bytes[at + 1] == '"'); at++) {
      if (bytes[at] == '"') {
        escaped = true;
        at++;
      } else if (bytes[at] == '\r' || (bytes[at] == '\n' && bytes[at - 1] != '\r')) {
        breaks++;
      }
    }
    if (at >= limit) {
      if ((ended && !cutOff) || at - opening > MAX_CELL_BYTES) {
        throw unclosedQuote();
      }
      return INCOMPLETE;
    }
    int end = skipSpaces(bytes, at + 1);
    if (bytes[end] != separator && bytes[end] != '\n' && bytes[end] != '\r') {
      // What looked like the closing quote opens a later cell, or quotes are just part of the text.
      if (breaks > 0) {
        throw unclosedQuote();
      }
      end = endOfPlainCell(bytes, end);
      block.add(start, end);
      return end;
    }
    innerLines += breaks;
    quotedCount++;
    if (escaped) {
      noteEscaped(block.nextCell());
    }
    boolean guarded = mayBeOwnExport && FormulaGuard.isGuarded(bytes, opening + 1, at);
    block.add(opening + (guarded ? 2 : 1), at);
    return end;
  }

  private int skipSpaces(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] == ' ' && separator != ' ') {
      at++;
    }
    return at;
  }

  private void noteEscaped(int cell) {
    if (escapedCount == escapedCells.length) {
      escapedCells = Arrays.copyOf(escapedCells, 2 * escapedCount);
    }
    escapedCells[escapedCount++] = cell;
  }

  private void endRow(Block block, int start, int end) {
    for (int i = 0; i < escapedCount; i++) {
      undoubleQuotes(block, escapedCells[i]);
    }
    if (atDeclaration) {
      atDeclaration = false;
      block.dropRow();
    } else {
      // Weft marks a blank row as meant by quoting a cell. Others quote none, or all of them.
      boolean allQuoted = quotedCount > 1 && end - start == 3 * quotedCount - 1;
      block.endRow(line, mayBeOwnExport && quotedCount > 0 && !allQuoted);
    }
    line += 1 + innerLines;
  }

  private static void undoubleQuotes(Block block, int cell) {
    byte[] bytes = block.bytes;
    int written = block.start(cell);
    for (int at = written; at < block.end(cell); at += bytes[written - 1] == '"' ? 2 : 1) {
      bytes[written++] = bytes[at];
    }
    block.move(cell, block.start(cell), written);
  }

  private Refusal unclosedQuote() {
    return Refusal.invalid(
        ("The quote that opens a cell on line %d is not closed. Close it; inside quotes, write a"
                + " quote twice.")
            .formatted(line + innerLines));
  }

  @Override
  public double progress() {
    return file.progress();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
