package dev.weft.server.app.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Router;
import dev.weft.server.document.Scheduler;
import dev.weft.server.journal.Journal;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;

/** Grids as REST collections. A failure is a response too, so nothing here fails or throws. */
public final class GridApi {
  private final Vertx vertx;
  private final Router router;
  private final Scheduler scheduler;
  private final Journal journal;
  private final Feeds asked;

  public GridApi(Vertx vertx, Router router, Scheduler scheduler, Journal journal) {
    this.vertx = vertx;
    this.router = router;
    this.scheduler = scheduler;
    this.journal = journal;
    asked = new Feeds.Asked(router, scheduler);
  }

  /** Answers once, or for a GET that follows, after each change too. Returns the way to stop. */
  public Runnable start(Asker asker, Request.Fetch fetch, Consumer<Response> replies) {
    if (fetch.follow() && fetch.method().equals("GET")) {
      return new LiveRead(vertx, router, scheduler, feeds -> answer(asker, fetch, feeds), replies)
          ::cancel;
    }
    answer(asker, fetch).onSuccess(replies::accept);
    return () -> {};
  }

  public Future<Response> answer(Asker asker, Request.Fetch fetch) {
    return answer(asker, fetch, asked);
  }

  private Future<Response> answer(Asker asker, Request.Fetch fetch, Feeds feeds) {
    return Future.succeededFuture()
        .compose(
            begun -> {
              boolean reads = fetch.method().equals("GET");
              asker.require(
                  reads ? Rights.READ : Rights.EDIT, reads ? "read this data" : "change this data");
              ApiAddress address = ApiAddress.of(fetch.url(), fetch.query());
              return reads ? new Reads(asker, feeds).answer(address) : write(asker, fetch, address);
            })
        .otherwise(
            failure ->
                failure instanceof Records.Misfits misfits
                    ? misfits.response()
                    : Response.of(Problems.of(failure)));
  }

  private Future<Response> write(Asker asker, Request.Fetch fetch, ApiAddress address) {
    String commandId =
        Objects.requireNonNullElseGet(fetch.key(), () -> UUID.randomUUID().toString());
    if (!Ids.isFit(commandId)) {
      throw Refusal.invalid(
          "An idempotency key must be one line of 1 to %d characters."
              .formatted(Limits.ID_CHARACTERS));
    }
    JsonNode body = bodyOf(fetch);
    return Target.of(asker, address, asked)
        .compose(
            target -> {
              Writes writes = new Writes(asker, router, asked, target, address, commandId);
              Future<Response> outcome =
                  switch (fetch.method()) {
                    case "POST" -> writes.post(body);
                    case "PUT" -> writes.update(body, true);
                    case "PATCH" -> writes.update(body, false);
                    case "DELETE" -> writes.delete();
                    default ->
                        throw Refusal.invalid(
                            "A grid takes GET, POST, PUT, PATCH and DELETE, not %s."
                                .formatted(Problem.quote(fetch.method())));
                  };
              return outcome.recover(
                  failure ->
                      isNotFound(failure)
                          ? writes.recall(failure, journal, scheduler)
                          : Future.failedFuture(failure));
            });
  }

  /** A text is JSON that the sender has written out itself. */
  private static JsonNode bodyOf(Request.Fetch fetch) {
    JsonNode body = requireNonNullElse(fetch.body(), MissingNode.getInstance());
    return body.isTextual() ? Json.read(body.textValue().getBytes(UTF_8), JsonNode.class) : body;
  }

  static boolean isNotFound(Throwable failure) {
    return failure instanceof Refusal refusal && refusal.problem().code() == Code.NOT_FOUND;
  }
}
