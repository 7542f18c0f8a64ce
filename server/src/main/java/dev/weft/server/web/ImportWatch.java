package dev.weft.server.web;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.Problems;
import dev.weft.server.files.ImportListener;
import dev.weft.server.table.Segment;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Ties an import to the connection that brought its file. Progress goes back on it, and closing it
 * cancels. So neither needs a second request, which a load balancer might give to another node.
 */
final class ImportWatch {
  private static final String JSON_LINES = "application/x-ndjson";

  /**
   * A line goes out even if nothing has changed, so that no proxy takes the connection for idle.
   */
  private static final long REPORT_MILLIS = 250;

  private final Call call;
  private final AtomicBoolean abandoned = new AtomicBoolean();
  private final AtomicInteger percentRead = new AtomicInteger();

  ImportWatch(Call call) {
    this.call = call;
    abandoned.set(call.response().closed());
    call.response().closeHandler(closed -> abandoned.set(true));
  }

  /** Runs an import whose file has arrived, and answers the call with its outcome. */
  static Future<Void> answer(Call call, int status, Function<ImportWatch, Future<?>> work) {
    ImportWatch watch = new ImportWatch(call);
    return watch.answer(status, work.apply(watch));
  }

  /** Answers the call, once its file has arrived, with the outcome of an import that is running. */
  Future<Void> answer(int status, Future<?> outcome) {
    String accepted = call.request().getHeader(HttpHeaders.ACCEPT);
    return accepted != null && accepted.contains(JSON_LINES)
        ? report(outcome)
        : outcome.compose(result -> call.json(status, Json.bytes(result)));
  }

  /** Follows the reading of one of several equal parts, and hands on its segments. */
  ImportListener listener(int part, int parts, Consumer<Segment> onSegment) {
    return new ImportListener() {
      @Override
      public void segmentBuilt(Segment segment) {
        onSegment.accept(segment);
      }

      @Override
      public void progress(long bytesRead, long bytesTotal) {
        double share = (part + (double) bytesRead / bytesTotal) / parts;
        percentRead.accumulateAndGet((int) (share * 99), Math::max);
      }

      @Override
      public boolean cancelled() {
        return abandoned.get();
      }
    };
  }

  /** The last moment to cancel: throws a {@link Refusal} if the sender has gone. */
  void beginSaving() {
    if (abandoned.get()) {
      throw Refusal.invalid("The import was cancelled.");
    }
    percentRead.set(100);
  }

  private Future<Void> report(Future<?> outcome) {
    call.response()
        .setChunked(true)
        .putHeader(HttpHeaders.CONTENT_TYPE, JSON_LINES)
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
        // nginx would otherwise hold the lines back until the last.
        .putHeader("X-Accel-Buffering", "no");
    writeProgress();
    Vertx vertx = requireNonNull(Vertx.currentContext()).owner();
    long timer = vertx.setPeriodic(REPORT_MILLIS, tick -> writeProgress());
    return outcome.transform(
        over -> {
          vertx.cancelTimer(timer);
          Object last =
              over.succeeded() ? over.result() : new Http.ErrorBody(Problems.of(over.cause()));
          return abandoned.get()
              ? Future.succeededFuture()
              : call.request().response().end(lineOf(last));
        });
  }

  private void writeProgress() {
    HttpServerResponse response = call.request().response();
    if (!abandoned.get() && !response.writeQueueFull()) {
      response.write(lineOf(new Http.ImportProgress(percentRead.get())));
    }
  }

  private static Buffer lineOf(Object value) {
    return Buffer.buffer(Json.bytes(value)).appendString("\n");
  }
}
