package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.util.concurrent.TimeUnit;

/**
 * Streams a file into a response from a worker thread, no faster than the client reads. Nothing is
 * sent before the first full piece, so an early failure can still be an ordinary error.
 */
final class Download extends OutputStream {
  private static final int PIECE_BYTES = 128 << 10;
  private static final int STALL_SECONDS = 60;

  private final HttpServerResponse response;
  private final String filename;
  private final String contentType;
  private Buffer piece = Buffer.buffer();
  private Future<Void> previous = Future.succeededFuture();

  Download(HttpServerResponse response, String filename, String contentType) {
    this.response = response;
    this.filename = filename;
    this.contentType = contentType;
  }

  @Override
  public void write(int value) {
    piece.appendByte((byte) value);
    sendIfFull();
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    piece.appendBytes(bytes, from, length);
    sendIfFull();
  }

  /** Sends the rest, once the whole file has been written. */
  Future<Void> finish() {
    putHeaders();
    return response.end(piece).otherwiseEmpty();
  }

  private void sendIfFull() {
    if (piece.length() < PIECE_BYTES) {
      return;
    }
    try {
      previous.await(STALL_SECONDS, TimeUnit.SECONDS);
    } catch (Exception gone) {
      throw Refusal.invalid("The download was broken off.");
    }
    if (!response.headWritten()) {
      putHeaders();
      response.setChunked(true);
    }
    previous = response.write(piece);
    piece = Buffer.buffer(2 * PIECE_BYTES);
  }

  private void putHeaders() {
    if (response.headWritten()) {
      return;
    }
    // The name is a user's text: one form is stripped to harmless letters, the other is escaped.
    String plain = filename.replaceAll("[^A-Za-z0-9._ -]", "_");
    String escaped = URLEncoder.encode(filename, UTF_8).replace("+", "%20").replace("*", "%2A");
    response
        .putHeader(HttpHeaders.CONTENT_TYPE, contentType)
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
        .putHeader(
            HttpHeaders.CONTENT_DISPOSITION,
            "attachment; filename=\"%s\"; filename*=UTF-8''%s".formatted(plain, escaped));
  }
}
