package dev.weft.server.files;

import dev.weft.protocol.Problem;
import dev.weft.server.files.read.Block;
import dev.weft.server.files.read.Origin;

/**
 * The rows of a block that are data.
 *
 * @param from the first of them in the block
 * @param rowsBefore how many rows of data came before
 */
record Rows(Block block, int from, int rowsBefore) {
  int count() {
    return block.rowCount() - from;
  }

  Sighting sight(int row, int cell) {
    return new Sighting(
        rowsBefore + row - from + 1, block.line(row), Problem.quote(block.text(cell)));
  }

  /** A cell that a message may point at. Its row counts from 1, as the grid shows it. */
  record Sighting(int row, int line, String quotedText) {
    String describe(Origin origin) {
      return "%s in row %d (%s)".formatted(quotedText, row, origin.placeName().formatted(line));
    }
  }
}
