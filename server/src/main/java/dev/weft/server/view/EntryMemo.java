package dev.weft.server.view;

import dev.weft.server.table.Chunk;
import dev.weft.server.table.Keys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Remembers a small answer for each dictionary entry of the chunk that a scan is in. */
final class EntryMemo {
  private static final byte UNKNOWN = Byte.MIN_VALUE;

  /** Answers for one entry, with a number that fits in a byte. */
  interface Question {
    int ask(Chunk chunk, int code);
  }

  private final Question question;
  private @Nullable Chunk current;
  private byte[] answers = {};

  EntryMemo(Question question) {
    this.question = question;
  }

  /** Replaces each of {@code codes[0, count)} with its answer. */
  void answer(Chunk chunk, long[] codes, int count, int whenEmpty) {
    if (chunk != current) {
      current = chunk;
      if (answers.length < chunk.entryCount()) {
        answers = new byte[2 * chunk.entryCount()];
      }
      Arrays.fill(answers, 0, chunk.entryCount(), UNKNOWN);
    }
    for (int i = 0; i < count; i++) {
      if (codes[i] == Keys.EMPTY) {
        codes[i] = whenEmpty;
        continue;
      }
      int code = (int) codes[i];
      if (answers[code] == UNKNOWN) {
        answers[code] = (byte) question.ask(chunk, code);
      }
      codes[i] = answers[code];
    }
  }
}
