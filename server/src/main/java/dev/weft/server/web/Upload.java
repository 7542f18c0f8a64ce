package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.Scheduler;
import dev.weft.server.files.read.ArrivingFile;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.internal.buffer.BufferInternal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a request's body to a file, because detecting types may take a second pass over it. */
final class Upload {
  private static final int MAX_QUEUED_BYTES = 2 << 20;

  /** What an import has stored is swept if no grid claims it within a day. */
  private static final Duration LONGEST = Duration.ofHours(12);

  private final HttpServerRequest request;
  private final Scheduler scheduler;
  private final ArrivingFile file;
  private final BodyLimit limit;
  private final long deadlineMillis;
  private final Promise<Void> received = Promise.promise();

  private List<Buffer> queued = new ArrayList<>();
  private int queuedBytes;
  private boolean writing;
  private boolean ended;
  private @Nullable Refusal failure;

  private Upload(HttpServerRequest request, Scheduler scheduler, Path path, long maxBytes) {
    this.request = request;
    this.scheduler = scheduler;
    deadlineMillis = scheduler.elapsedMillis() + LONGEST.toMillis();
    limit = new BodyLimit(request, maxBytes, "A file");
    file = new ArrivingFile(path, BodyLimit.announced(request));
  }

  /** Receives the body of a paused request, lets the reader use the file, and deletes it. */
  static <T> Future<T> receive(
      Gateway gateway, HttpServerRequest request, long maxBytes, Function<Path, Future<T>> reader) {
    return follow(
        gateway,
        request,
        maxBytes,
        (file, received) -> received.compose(whole -> reader.apply(file.path())));
  }

  /**
   * As {@link #receive}, but the reader gets the file at once, with a future of its end. The
   * reader's own future must not complete before that one.
   */
  static <T> Future<T> follow(
      Gateway gateway,
      HttpServerRequest request,
      long maxBytes,
      BiFunction<ArrivingFile, Future<Void>, Future<T>> reader) {
    Path path = gateway.services().uploads().resolve("upload-" + UUID.randomUUID());
    Scheduler scheduler = gateway.scheduler();
    Upload upload = new Upload(request, scheduler, path, maxBytes);
    return reader
        .apply(upload.file, upload.run())
        .andThen(
            over -> scheduler.offload(Scheduler.Lane.PROMPT, () -> Files.deleteIfExists(path)));
  }

  private Future<Void> run() {
    ended = request.isEnded();
    failure = request.response().closed() ? BodyLimit.brokenOff() : null;
    if (!ended) {
      request.handler(this::take).endHandler(end -> finish(null));
      request.exceptionHandler(broken -> finish(BodyLimit.brokenOff())).resume();
    }
    // Even with nothing to write, this makes the file.
    write();
    return received.future();
  }

  private void take(Buffer chunk) {
    if (!limit.admits(chunk)) {
      finish(limit.refusal());
    } else if (scheduler.elapsedMillis() > deadlineMillis) {
      finish(Refusal.invalid("A file must arrive within %d hours.".formatted(LONGEST.toHours())));
    }
    if (failure != null) {
      return;
    }
    queued.add(chunk);
    queuedBytes += chunk.length();
    if (queuedBytes > MAX_QUEUED_BYTES) {
      request.pause();
    }
    proceed();
  }

  private void finish(@Nullable Refusal cause) {
    ended = true;
    failure = failure == null ? cause : failure;
    proceed();
  }

  /** One write at a time, which takes all that arrived during the one before. */
  private void proceed() {
    if (writing) {
      return;
    }
    if (failure != null) {
      file.end(failure);
      received.tryFail(failure);
    } else if (queuedBytes >= MAX_QUEUED_BYTES / 2 || (ended && queuedBytes > 0)) {
      write();
    } else if (ended) {
      file.end(null);
      received.tryComplete();
    }
  }

  private void write() {
    List<Buffer> chunks = queued;
    queued = new ArrayList<>();
    queuedBytes = 0;
    writing = true;
    scheduler
        .offload(Scheduler.Lane.PROMPT, () -> append(chunks))
        .onComplete(
            attempt -> {
              writing = false;
              if (attempt.failed()) {
                finish(explain(attempt.cause()));
              } else {
                proceed();
              }
            });
    if (!ended) {
      request.resume();
    }
  }

  private long append(List<Buffer> chunks) throws IOException {
    long written = 0;
    try (FileChannel out =
        FileChannel.open(file.path(), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (Buffer chunk : chunks) {
        ByteBuffer bytes = ((BufferInternal) chunk).getByteBuf().nioBuffer();
        while (bytes.hasRemaining()) {
          written += out.write(bytes);
        }
      }
    }
    file.grow(written);
    return written;
  }

  private static Refusal explain(Throwable failure) {
    String cause =
        String.valueOf(failure).contains("No space")
            ? "its disk is full"
            : "its disk failed, or is full";
    return new Refusal(Code.UNAVAILABLE, "The server could not store the file: " + cause + ".");
  }
}
