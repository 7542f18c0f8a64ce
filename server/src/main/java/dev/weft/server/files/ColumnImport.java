package dev.weft.server.files;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.read.Block;
import dev.weft.server.files.values.CellScanner;
import dev.weft.server.files.values.ListText;
import dev.weft.server.files.values.QuickKeys;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Segment;
import dev.weft.server.table.SegmentBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column on its way into segments.
 *
 * <p>It guesses the type from the first block that has anything in it, and builds as it reads. If a
 * later cell overturns the guess, it drops its segments and only watches the rest, so that one more
 * pass can build it right.
 */
final class ColumnImport {
  private final int index;
  private final Evidence evidence;
  private final ImportListener listener;
  private final List<Segment> segments = new ArrayList<>();
  private @Nullable Reading reading;

  /** Null before the guess, and after it has failed. */
  private @Nullable SegmentBuilder builder;

  private boolean watchingOnly;
  private boolean settled;

  ColumnImport(int index, Evidence evidence, ImportListener listener) {
    this.index = index;
    this.evidence = evidence;
    this.listener = listener;
  }

  int index() {
    return index;
  }

  Evidence evidence() {
    return evidence;
  }

  /** Leaves the building to a later pass. */
  void watchOnly() {
    watchingOnly = true;
    builder = null;
    segments.clear();
  }

  /** Whether the segments are those of the reading that the evidence now supports. */
  boolean isBuilt() {
    return !watchingOnly && (reading == null || reading.equals(evidence.reading()));
  }

  /** Prepares for a pass that builds the column, after one that has seen all of it. */
  void restart() {
    segments.clear();
    watchingOnly = false;
    settled = true;
    begin(0);
  }

  void accept(Rows rows) {
    if (watchingOnly) {
      evidence.observe(rows, index);
      return;
    }
    boolean observed = settled;
    if (reading == null) {
      evidence.observe(rows, index);
      observed = true;
      if (!evidence.isFilled()) {
        noteWhiteSpace(rows);
        return;
      }
      begin(rows.rowsBefore());
    }
    Reading current = requireNonNull(reading);
    if (!Keys.isText(current.type())) {
      addKeys(rows, current);
    } else {
      if (!observed) {
        evidence.observe(rows, index);
      }
      addTexts(rows, current.type());
    }
    if (!settled && !isBuilt()) {
      watchOnly();
    }
  }

  /** Builds the last, short segment, and lets go of the buffers. */
  void endPass() {
    if (builder != null && builder.count() > 0 && isBuilt()) {
      flush(builder);
    }
    builder = null;
  }

  Column toColumn(String id, String name) {
    return Column.of(new ColumnInfo(id, name, evidence.reading().type()), segments);
  }

  /** Spaces are nothing in a column of numbers, but are kept if it turns out to be text. */
  private void noteWhiteSpace(Rows rows) {
    Block block = rows.block();
    for (int row = rows.from(); row < block.rowCount() && !watchingOnly; row++) {
      int cell = block.cell(row, index);
      watchingOnly = block.end(cell) > block.start(cell);
    }
  }

  private void begin(int emptyRows) {
    reading = evidence.reading();
    builder = new SegmentBuilder(reading.type());
    addEmpty(builder, emptyRows);
  }

  private void addKeys(Rows rows, Reading current) {
    SegmentBuilder cells = requireNonNull(builder);
    Candidate candidate = evidence.leader();
    if (candidate == null) {
      addEmpty(cells, rows.count());
      return;
    }
    boolean quick = candidate.allowsShortCuts(current.type());
    for (int row = rows.from(); row < rows.block().rowCount(); flushIfFull(cells)) {
      int end = endOfRun(rows, row, cells);
      int unusual =
          quick ? addUsualKeys(rows.block(), row, end, current.type(), candidate, cells) : row;
      candidate.observeUsual(unusual - row);
      row = unusual;
      if (row < end) {
        cells.addKey(scanKey(rows, row++, current, candidate));
      }
    }
  }

  /**
   * Returns the first row that needs the scanner. Kept small, so that the JIT has it ready early.
   */
  private int addUsualKeys(
      Block block, int from, int to, ColumnType type, Candidate candidate, SegmentBuilder cells) {
    for (int row = from; row < to; row++) {
      long key = candidate.usualKey(type, block, block.cell(row, index));
      if (key == QuickKeys.UNUSUAL) {
        return row;
      }
      cells.addKey(key);
    }
    return to;
  }

  /** A cell that is not blank and gets no key has just overturned the guess. */
  private long scanKey(Rows rows, int row, Reading current, Candidate candidate) {
    int flags = candidate.observe(rows, row, rows.block().cell(row, index));
    return (flags & current.convention()) == 0
        ? Keys.EMPTY
        : candidate.scanner().key(current.convention(), CellScanner.isWide(current.type()));
  }

  private void addTexts(Rows rows, ColumnType type) {
    SegmentBuilder cells = requireNonNull(builder);
    for (int row = rows.from(); row < rows.block().rowCount(); flushIfFull(cells)) {
      int end = endOfRun(rows, row, cells);
      addTexts(rows.block(), row, end, type, cells);
      row = end;
    }
  }

  private void addTexts(Block block, int from, int to, ColumnType type, SegmentBuilder cells) {
    for (int row = from; row < to; row++) {
      int cell = block.cell(row, index);
      int length = block.end(cell) - block.start(cell);
      if (length > Limits.CELL_CHARACTERS && block.text(cell).length() > Limits.CELL_CHARACTERS) {
        throw new Refusal(
            Code.TOO_LARGE,
            "A cell holds at most %d characters, but cell %d on line %d has more."
                .formatted(Limits.CELL_CHARACTERS, index + 1, block.line(row)));
      }
      if (type == ColumnType.LIST) {
        cells.add(ListText.read(block.text(cell)));
      } else {
        cells.addText(block.bytes(), block.start(cell), length);
      }
    }
  }

  /** Where the block ends or the open segment is full, whichever comes first. */
  private static int endOfRun(Rows rows, int row, SegmentBuilder cells) {
    return Math.min(rows.block().rowCount(), row + Chunk.ROWS - cells.count());
  }

  private void addEmpty(SegmentBuilder cells, int count) {
    for (int row = 0; row < count; row++) {
      cells.addEmpty();
      flushIfFull(cells);
    }
  }

  private void flushIfFull(SegmentBuilder cells) {
    if (cells.count() == Chunk.ROWS) {
      flush(cells);
    }
  }

  private void flush(SegmentBuilder cells) {
    Segment segment = cells.build();
    segments.add(segment);
    listener.segmentBuilt(segment);
  }
}
