package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.OptionalLong;

/** Counts a request's body against a limit. */
final class BodyLimit {
  private final long maxBytes;
  private final String what;
  private long bytes;

  /** Throws at once if the request announces more than the limit. */
  BodyLimit(HttpServerRequest request, long maxBytes, String what) {
    this.maxBytes = maxBytes;
    this.what = what;
    if (announced(request).orElse(0) > maxBytes) {
      throw refusal();
    }
  }

  static OptionalLong announced(HttpServerRequest request) {
    String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
    return length == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(length.strip()));
  }

  static Refusal brokenOff() {
    return Refusal.invalid("The connection broke before the whole request had arrived.");
  }

  boolean admits(Buffer chunk) {
    bytes += chunk.length();
    return bytes <= maxBytes;
  }

  Refusal refusal() {
    String size = maxBytes % (1 << 20) == 0 ? (maxBytes >> 20) + " MB" : maxBytes + " bytes";
    return new Refusal(Code.TOO_LARGE, "%s may be at most %s.".formatted(what, size));
  }
}
