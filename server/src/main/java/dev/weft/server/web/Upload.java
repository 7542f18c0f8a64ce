package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.http.HttpServerRequest;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.Function;

/** Writes a request's body to a file, because detecting types may take a second pass over it. */
final class Upload {
  private static final int WRITE_BYTES = 1 << 20;
  private static final int QUEUED_BYTES = 4 * WRITE_BYTES;

  private final HttpServerRequest request;
  private final AsyncFile file;
  private final BodyLimit limit;
  private final Promise<Void> received = Promise.promise();
  private Buffer gathered = Buffer.buffer();
  private Future<Void> lastWrite = Future.succeededFuture();

  private Upload(HttpServerRequest request, AsyncFile file, BodyLimit limit) {
    this.request = request;
    this.file = file;
    this.limit = limit;
  }

  /** Receives the body of a paused request, lets the reader use the file, and deletes it. */
  static <T> Future<T> receive(
      Vertx vertx, HttpServerRequest request, Path folder, Function<Path, Future<T>> reader) {
    BodyLimit limit = new BodyLimit(request, Limits.FILE_BYTES, "A file");
    Path path = folder.resolve("upload-" + UUID.randomUUID());
    return vertx
        .fileSystem()
        .open(path.toString(), new io.vertx.core.file.OpenOptions().setCreateNew(true))
        .compose(file -> new Upload(request, file, limit).run())
        .recover(failure -> Future.failedFuture(explain(failure)))
        .compose(written -> reader.apply(path))
        .eventually(() -> vertx.fileSystem().delete(path.toString()).otherwiseEmpty());
  }

  private static Refusal explain(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    String cause =
        String.valueOf(failure).contains("No space")
            ? "its disk is full"
            : "its disk failed, or is full";
    return new Refusal(Code.UNAVAILABLE, "The server could not store the file: " + cause + ".");
  }

  private Future<Void> run() {
    if (request.response().closed()) {
      received.fail(BodyLimit.brokenOff());
    }
    file.setWriteQueueMaxSize(QUEUED_BYTES);
    request
        .handler(this::take)
        .endHandler(end -> flush().onSuccess(received::tryComplete))
        .exceptionHandler(broken -> received.tryFail(BodyLimit.brokenOff()))
        .resume();
    return received.future().eventually(file::close);
  }

  private void take(Buffer chunk) {
    if (!limit.admits(chunk)) {
      received.tryFail(limit.refusal());
    }
    if (received.future().isComplete()) {
      return;
    }
    // Each write is a hand-over to another thread, which costs more than copying small chunks.
    if (gathered.appendBuffer(chunk).length() >= WRITE_BYTES) {
      flush();
    }
  }

  private Future<Void> flush() {
    if (received.future().isComplete()) {
      return received.future();
    }
    Buffer writing = gathered;
    gathered = Buffer.buffer();
    lastWrite = Future.all(lastWrite, file.write(writing)).mapEmpty();
    if (file.writeQueueFull()) {
      request.pause();
      file.drainHandler(drained -> request.resume());
    }
    return lastWrite.onFailure(received::tryFail);
  }
}
