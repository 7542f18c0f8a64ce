package dev.weft.server.files.read;

import dev.weft.protocol.Refusal;
import dev.weft.server.table.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How well a file reads as UTF-8.
 *
 * @param sequences the valid characters of several bytes
 * @param strayBytes the bytes that belong to no character; counting stops when the case is clear
 * @param firstStray the offset of the first of them
 */
record Utf8Survey(long sequences, long strayBytes, long firstStray) {
  private static final int BUFFER_BYTES = 1 << 17;
  static final int LONGEST_SEQUENCE = 4;
  private static final int CLEARLY_NOT_UTF8 = 10_000;

  /** Throws a {@link Refusal} at a zero byte, which no text has. */
  static Utf8Survey of(Path path, long length, boolean cutOff) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    long sequences = 0;
    long strayBytes = 0;
    long firstStray = -1;
    long offset = 0;
    int kept = 0;
    try (InputStream in = new MeteredInput(Files.newInputStream(path), length)) {
      boolean last = false;
      while (!last && strayBytes < sequences + CLEARLY_NOT_UTF8) {
        int end = kept + in.readNBytes(buffer, kept, buffer.length - kept);
        last = end < buffer.length;
        int stop = last && !cutOff ? end : end - LONGEST_SEQUENCE;
        int at = skipAscii(buffer, 0, stop);
        while (at < stop) {
          if (buffer[at] == 0) {
            throw notText(lineAt(path, offset + at));
          }
          int size = sequenceLength(buffer, at, end);
          if (size > 0) {
            sequences++;
          } else if (strayBytes++ == 0) {
            firstStray = offset + at;
          }
          at = skipAscii(buffer, at + Math.max(size, 1), stop);
        }
        kept = end - at;
        offset += at;
        System.arraycopy(buffer, at, buffer, 0, kept);
      }
    }
    return new Utf8Survey(sequences, strayBytes, firstStray);
  }

  static Refusal notText(int line) {
    return Refusal.invalid(
        ("This is a binary file, not text: line %d has a zero byte. Weft imports CSV, TSV, xlsx,"
                + " JSON, JSON Lines and Arrow.")
            .formatted(line));
  }

  static int lineAt(Path path, long offset) throws IOException {
    int line = 1;
    byte previous = 0;
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream in = new MeteredInput(Files.newInputStream(path), offset)) {
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          line += buffer[i] == '\r' || (buffer[i] == '\n' && previous != '\r') ? 1 : 0;
          previous = buffer[i];
        }
      }
    }
    return line;
  }

  static boolean isValid(byte[] bytes, int length) {
    int at = skipAscii(bytes, 0, length);
    while (at < length) {
      int size = bytes[at] == 0 ? 1 : sequenceLength(bytes, at, length);
      if (size == 0) {
        return false;
      }
      at = skipAscii(bytes, at + size, length);
    }
    return true;
  }

  /** Stops at a zero byte too. */
  static int skipAscii(byte[] bytes, int from, int stop) {
    int at = from;
    for (; at + Long.BYTES <= stop; at += Long.BYTES) {
      long word = Words.at(bytes, at);
      if (((word & Words.HIGH_BITS) | Words.zeros(word)) != 0) {
        break;
      }
    }
    while (at < stop && bytes[at] > 0) {
      at++;
    }
    return at;
  }

  /** The length of the character of several bytes at a position, or zero if there is none. */
  static int sequenceLength(byte[] bytes, int at, int end) {
    int length = Integer.numberOfLeadingZeros(~bytes[at] << 24);
    if (length < 2 || length > LONGEST_SEQUENCE || at + length > end) {
      return 0;
    }
    int codePoint = bytes[at] & (0x7F >> length);
    for (int i = at + 1; i < at + length; i++) {
      if ((bytes[i] & 0xC0) != 0x80) {
        return 0;
      }
      codePoint = codePoint << 6 | (bytes[i] & 0x3F);
    }
    int least = length == 2 ? 0x80 : 1 << (5 * length - 4);
    boolean surrogate = codePoint >= 0xD800 && codePoint <= 0xDFFF;
    return codePoint < least || codePoint > Character.MAX_CODE_POINT || surrogate ? 0 : length;
  }
}
