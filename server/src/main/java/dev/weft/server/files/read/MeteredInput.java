package dev.weft.server.files.read;

import java.io.IOException;
import java.io.InputStream;

/** Reads at most so many bytes of a stream, and knows how far it has come. */
final class MeteredInput extends BulkInput {
  private final InputStream in;
  private final long length;
  private long position;

  MeteredInput(InputStream in, long length) {
    this.in = in;
    this.length = length;
  }

  double progress() {
    return length == 0 ? 1 : (double) position / length;
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    if (position == length) {
      return -1;
    }
    int read = in.read(into, from, (int) Math.min(count, length - position));
    position += Math.max(read, 0);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
