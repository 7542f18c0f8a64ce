package dev.weft.server.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Turns text of any encoding into UTF-8. It never replaces a character that it can't read. */
final class Transcoder extends BulkInput {
  private static final int BUFFER_SIZE = 1 << 15;

  private final InputStream in;
  private final Charset charset;
  private final boolean cutOff;
  private final CharsetDecoder decoder;
  private final ByteBuffer raw = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer chars = CharBuffer.allocate(2 * BUFFER_SIZE);
  private ByteBuffer utf8 = ByteBuffer.allocate(0);
  private boolean ended;
  private int line = 1;
  private char previous;

  Transcoder(InputStream in, Charset charset, boolean cutOff) {
    this.in = in;
    this.charset = charset;
    this.cutOff = cutOff;
    decoder = charset.newDecoder();
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    while (!utf8.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore();
    }
    int taken = Math.min(count, utf8.remaining());
    utf8.get(into, from, taken);
    return taken;
  }

  private void decodeMore() throws IOException {
    raw.compact();
    int read = in.readNBytes(raw.array(), raw.position(), raw.remaining());
    raw.position(raw.position() + read).flip();
    ended = read == 0;
    chars.clear();
    while (decoder.decode(raw, chars, ended && !cutOff).isError()) {
      if (!charset.equals(UTF_8) && !charset.equals(TextFile.WINDOWS_1252)) {
        countLines();
        throw Refusal.invalid(
            "Line %d is not valid %s. The file is cut short, is not text, or has another encoding."
                .formatted(line, charset.name()));
      }
      chars.put(western(raw.get()));
    }
    countLines();
    utf8 = ByteBuffer.wrap(new String(chars.array(), 0, chars.position()).getBytes(UTF_8));
  }

  /** As browsers do, reads the five bytes that Windows-1252 leaves out as control characters. */
  private static char western(byte stray) {
    char letter = new String(new byte[] {stray}, TextFile.WINDOWS_1252).charAt(0);
    return letter == 0xFFFD ? (char) (stray & 0xFF) : letter;
  }

  private void countLines() {
    for (int i = 0; i < chars.position(); i++) {
      char letter = chars.get(i);
      if (letter == 0) {
        throw Utf8Survey.notText(line);
      }
      line += letter == '\r' || (letter == '\n' && previous != '\r') ? 1 : 0;
      previous = letter;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
