package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.auth.Identity;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import io.netty.util.NetUtil;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One HTTP request and its response, in Weft's terms. */
final class Call {
  private static final String BEARER = "Bearer ";
  private static final String JSON = "application/json; charset=utf-8";
  private static final int STRANGER_BODY_BYTES = 16 << 10;
  private static final long CLOSE_DELAY_MILLIS = 5000;

  private final RoutingContext context;
  private final Gateway gateway;
  private @Nullable Identity identity;

  Call(RoutingContext context, Gateway gateway) {
    this.context = context;
    this.gateway = gateway;
  }

  HttpServerRequest request() {
    return context.request();
  }

  HttpServerResponse response() {
    return context.response().putHeader("X-Content-Type-Options", "nosniff");
  }

  /** The holder of the request's token, or a {@link Refusal}. */
  User user() {
    return identity().user();
  }

  /** If the token is due for renewal, the response carries the next. */
  Identity identity() {
    if (identity == null) {
      String header = request().getHeader(HttpHeaders.AUTHORIZATION);
      boolean bearer = header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length());
      identity = gateway.identify(bearer ? header.substring(BEARER.length()).strip() : null);
      gateway
          .credentials()
          .renew(identity)
          .ifPresent(later -> response().putHeader(HttpHeaders.AUTHORIZATION, BEARER + later));
    }
    return identity;
  }

  /** The sender's address, as the audit list shows it. */
  String address() {
    return NetUtil.toAddressString(gateway.edge().clientOf(request()));
  }

  /** The full address of a page, as the sender's browser would reach it. */
  String urlOf(String path) {
    return gateway.edge().baseUrl(request()) + path;
  }

  String pathParameter(String name) {
    return context.pathParam(name);
  }

  /** The document that the path names as {@code :id}. */
  String doc() {
    return Documents.requireId(pathParameter("id"));
  }

  Optional<String> parameter(String name) {
    try {
      return Optional.ofNullable(request().params(true).get(name));
    } catch (IllegalArgumentException badEscape) {
      throw Refusal.invalid("The address has a malformed percent escape.");
    }
  }

  long numberParameter(String name, long whenAbsent, long min, long max) {
    String text = parameter(name).orElse(Long.toString(whenAbsent));
    if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
      String range = max == Long.MAX_VALUE ? min + " or more" : "from " + min + " to " + max;
      throw Refusal.invalid(
          "'%s' must be a whole number, %s, not %s.".formatted(name, range, Problem.quote(text)));
    }
    return Long.parseLong(text);
  }

  /** Reads the body as JSON, whatever its content type says. */
  <T> Future<T> body(Class<T> type) {
    Promise<byte[]> whole = Promise.promise();
    Buffer body = Buffer.buffer();
    int maxBytes = identity == null ? STRANGER_BODY_BYTES : Limits.MESSAGE_BYTES;
    BodyLimit limit = new BodyLimit(request(), maxBytes, "A request's JSON");
    request()
        .exceptionHandler(broken -> whole.tryFail(BodyLimit.brokenOff()))
        .endHandler(end -> whole.tryComplete(body.getBytes()))
        .handler(
            chunk -> {
              if (limit.admits(chunk)) {
                body.appendBuffer(chunk);
              } else {
                whole.tryFail(limit.refusal());
              }
            })
        .resume();
    return whole
        .future()
        .compose(
            json ->
                json.length <= Gateway.INLINE_JSON_BYTES
                    ? Future.succeededFuture(Json.read(json, type))
                    : gateway
                        .scheduler()
                        .offload(Scheduler.Lane.SCAN, () -> Json.read(json, type)));
  }

  Future<Void> json(Object value) {
    return json(200, Json.bytes(value));
  }

  Future<Void> json(int status, byte[] json) {
    return send(status, JSON, Buffer.buffer(json));
  }

  Future<Void> text(int status, String text) {
    return send(status, "text/plain; charset=utf-8", Buffer.buffer(text));
  }

  void fail(Throwable failure) {
    if (response().closed() || response().ended()) {
      return;
    }
    Problem problem = Problems.of(failure);
    if (problem.code() == Code.UNAUTHORIZED) {
      response().putHeader("WWW-Authenticate", "Bearer");
    }
    if (!request().isEnded()) {
      discardBody(problem.code() == Code.TOO_LARGE);
    }
    json(problem.code().httpStatus(), Json.bytes(new Http.ErrorBody(problem)));
  }

  /** Breaks off a response whose status has been sent, so that it cannot pass for complete. */
  void abort() {
    request().connection().close();
  }

  /** Browsers read no answer until they have sent everything, so the rest is read and dropped. */
  private void discardBody(boolean oversized) {
    request().handler(null).resume();
    if (oversized) {
      context.vertx().setTimer(CLOSE_DELAY_MILLIS, timer -> abortUnlessEnded());
    }
  }

  private void abortUnlessEnded() {
    if (!request().isEnded()) {
      abort();
    }
  }

  private Future<Void> send(int status, String contentType, Buffer body) {
    if (response().headWritten()) {
      abort();
    } else {
      response()
          .setStatusCode(status)
          .putHeader(HttpHeaders.CONTENT_TYPE, contentType)
          .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
          .end(body);
    }
    return Future.succeededFuture();
  }
}
