package dev.weft.server.files.read;

import java.io.IOException;
import java.io.InputStream;

/** Passes on UTF-8 text, and throws {@link ReadAgain} at a stray byte or a zero. */
final class CheckedUtf8 extends BulkInput {
  private final InputStream in;
  private final long length;
  private long position;

  /** The start of a character that the last read cut in two. */
  private final byte[] torn = new byte[Utf8Survey.LONGEST_SEQUENCE];

  private int tornLength;

  /** The length is that of the whole stream, since a reader may stop there without asking again. */
  CheckedUtf8(InputStream in, long length) {
    this.in = in;
    this.length = length;
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    int read = in.read(into, from, count);
    if (read > 0) {
      position += read;
      check(into, from, from + read);
    }
    if (position == length && tornLength > 0) {
      throw new ReadAgain();
    }
    return read;
  }

  private void check(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end) {
      int size = tornLength > 0 ? 0 : Utf8Survey.sequenceLength(bytes, at, end);
      if (size > 0) {
        at += size;
      } else if (tornLength == 0 && bytes[at] > 0) {
        at = Utf8Survey.skipAscii(bytes, at, end);
      } else {
        addToTorn(bytes[at++]);
      }
    }
  }

  /** Bytes that make no character when there are enough for any are stray. */
  private void addToTorn(byte next) {
    torn[tornLength++] = next;
    if (Utf8Survey.sequenceLength(torn, 0, tornLength) > 0) {
      tornLength = 0;
    } else if (next >= 0 || tornLength == torn.length) {
      throw new ReadAgain();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
