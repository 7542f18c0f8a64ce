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
import dev.weft.server.document.Guard;
import dev.weft.server.document.Problems;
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
  private final Guard guard;
  private final Scheduler scheduler;
  private final Journal journal;

  public GridApi(Vertx vertx, Guard guard, Scheduler scheduler, Journal journal) {
    this.vertx = vertx;
    this.guard = guard;
    this.scheduler = scheduler;
    this.journal = journal;
  }

  /** Answers once, or for a GET that follows, after each change too. Returns the way to stop. */
  public Runnable start(Asker asker, Request.Fetch fetch, Consumer<Response> replies) {
    if (fetch.follow() && fetch.method().equals("GET") && canFollow(fetch)) {
      return new LiveRead(
              vertx, guard, asker.user(), scheduler, feeds -> answer(asker, fetch, feeds), replies)
          ::cancel;
    }
    answer(asker, fetch).onSuccess(replies::accept);
    return () -> {};
  }

  /** No subscription tells of an enum's choices. */
  private static boolean canFollow(Request.Fetch fetch) {
    return ApiAddress.of(fetch.url(), fetch.query()).parameter(Dropdowns.PARAMETER).isEmpty();
  }

  public Future<Response> answer(Asker asker, Request.Fetch fetch) {
    return answer(asker, fetch, new Feeds.Asked(guard, asker.user(), scheduler));
  }

  private Future<Response> answer(Asker asker, Request.Fetch fetch, Feeds feeds) {
    boolean reads = fetch.method().equals("GET");
    String action = reads ? "read this data" : "change this data";
    return Future.succeededFuture()
        .compose(
            begun -> {
              ApiAddress address = ApiAddress.of(fetch.url(), fetch.query());
              return reads
                  ? new Reads(asker, feeds, guard).answer(address)
                  : writeSeeingOrNot(asker, fetch, address, feeds);
            })
        .otherwise(
            failure ->
                failure instanceof Records.Misfits misfits
                    ? misfits.response()
                    : Response.of(asker.explain(Problems.of(failure), action)));
  }

  /** The id of the grid that the asker writes to at an address. Unlike the rest, it may fail. */
  public Future<String> gridAt(Asker asker, String url) {
    Feeds writable = new BlindFeeds(guard, asker.user(), journal, scheduler);
    return Target.of(asker, ApiAddress.of(url, Json.mapper().createObjectNode()), writable)
        .map(Target::grid);
  }

  /** A public form adds rows to a grid that its visitor cannot even find. */
  private Future<Response> writeSeeingOrNot(
      Asker asker, Request.Fetch fetch, ApiAddress address, Feeds seeing) {
    Feeds blind = new BlindFeeds(guard, asker.user(), journal, scheduler);
    return Future.succeededFuture()
        .compose(begun -> Target.of(asker, address, seeing))
        .compose(
            target -> write(asker, fetch, address, target, seeing),
            unseen ->
                fetch.method().equals("POST")
                    ? Target.of(asker, address, blind)
                        .compose(
                            target -> write(asker, fetch, address, target, blind),
                            closed -> Future.failedFuture(unseen))
                    : Future.failedFuture(unseen));
  }

  private Future<Response> write(
      Asker asker, Request.Fetch fetch, ApiAddress address, Target target, Feeds feeds) {
    if (!fetch.method().equals("POST") || !guard.policy().mayAdd(asker.user(), target.grid())) {
      guard.policy().require(asker.user(), target.grid(), Rights.EDIT, "change this data");
    }
    String commandId =
        Objects.requireNonNullElseGet(fetch.key(), () -> UUID.randomUUID().toString());
    if (!Ids.isFit(commandId)) {
      throw Refusal.invalid(
          "An idempotency key must be one line of 1 to %d characters."
              .formatted(Limits.ID_CHARACTERS));
    }
    JsonNode body = bodyOf(fetch);
    Writes writes = new Writes(asker, guard, feeds, target, address, commandId);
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
