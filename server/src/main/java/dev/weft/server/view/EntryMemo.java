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

  /** First for an empty cell, and then for each code. */
  private byte[] answers = {};

  private boolean knowsAll;
  private boolean allZero;

  EntryMemo(Question question) {
    this.question = question;
  }

  /** Whether every entry's answer is known to be 0, so that so many cells need not be read. */
  boolean rulesOut(Chunk chunk, int count) {
    enter(chunk, count);
    return allZero;
  }

  /** Replaces each of {@code codes[0, count)} with its answer. */
  void answer(Chunk chunk, long[] codes, int count, int whenEmpty) {
    enter(chunk, count);
    byte[] known = answers;
    known[0] = (byte) whenEmpty;
    if (!knowsAll) {
      learn(chunk, codes, count);
    }
    for (int i = 0; i < count; i++) {
      codes[i] = known[Keys.placeOf(codes[i])];
    }
  }

  /** A dictionary that is smaller than the batch is asked about at once, and in full. */
  private void enter(Chunk chunk, int count) {
    if (chunk == current) {
      return;
    }
    current = chunk;
    int entries = chunk.entryCount();
    if (answers.length <= entries) {
      answers = new byte[2 * entries + 1];
    }
    Arrays.fill(answers, 1, entries + 1, UNKNOWN);
    knowsAll = entries <= count;
    allZero = knowsAll;
    for (int code = 0; knowsAll && code < entries; code++) {
      answers[code + 1] = chunk.hasEntry(code) ? (byte) question.ask(chunk, code) : 0;
      allZero &= answers[code + 1] == 0;
    }
  }

  private void learn(Chunk chunk, long[] codes, int count) {
    for (int i = 0; i < count; i++) {
      int place = Keys.placeOf(codes[i]);
      if (answers[place] == UNKNOWN) {
        answers[place] = (byte) question.ask(chunk, place - 1);
      }
    }
  }
}
