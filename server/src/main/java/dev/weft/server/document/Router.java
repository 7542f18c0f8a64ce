package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Internal;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.cluster.Placement;
import dev.weft.server.table.Mask;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The sending side of a node: it takes commands and reads to each document's owner, and sends them
 * again, in order, when the owner changes or stays silent. It runs on the gateway's loop.
 *
 * <p>It checks no rights. Whatever acts for a user goes through the {@link Guard}.
 */
public final class Router {
  public static final long TICK_MILLIS = 100;

  private static final long FIRST_RESEND_MILLIS = 2000;
  private static final long PATIENCE_MILLIS = 30_000;

  /** Creating a grid waits for its owner to load the whole table. */
  private static final long INTERNAL_PATIENCE_MILLIS = 600_000;

  private final Link link;
  private final Supplier<Placement> placements;
  private final Scheduler scheduler;
  private final Metrics metrics;
  private final Subscriptions subscriptions;
  private final Attendance attendance;

  /** In the order of sending. */
  private final Map<Long, Request> requests = new LinkedHashMap<>();

  /** Changed only together with a resend, so that a new command never overtakes an old one. */
  private Placement placement;

  private long lastRequest;

  private static final class Request {
    final String doc;
    final Wire message;
    final long deadlineMillis;
    final Promise<Wire> reply = Promise.promise();
    String node = "";
    long sentMillis;
    long waitMillis = FIRST_RESEND_MILLIS;

    Request(String doc, Wire message, long deadlineMillis) {
      this.doc = doc;
      this.message = message;
      this.deadlineMillis = deadlineMillis;
    }
  }

  public Router(Link link, Supplier<Placement> placements, Scheduler scheduler, Metrics metrics) {
    this.link = link;
    this.placements = placements;
    this.scheduler = scheduler;
    this.metrics = metrics;
    placement = placements.get();
    subscriptions = new Subscriptions(link, doc -> placement.ownerOf(doc), scheduler, metrics);
    attendance = new Attendance(link, doc -> placement.ownerOf(doc), scheduler);
  }

  /** Completes once the event is on disk, or fails with a {@link Refusal}. */
  public Future<Http.Receipt> submit(String doc, Submission submission) {
    boolean internal = submission.command().getClass().isAnnotationPresent(Internal.class);
    long id = ++lastRequest;
    return request(
            id,
            doc,
            new Wire.Submit(id, doc, submission),
            internal ? INTERNAL_PATIENCE_MILLIS : PATIENCE_MILLIS)
        .map(reply -> ((Wire.Accepted) reply).receipt())
        .andThen(
            outcome ->
                metrics.commandAnswered(outcome.failed() ? Problems.of(outcome.cause()) : null));
  }

  /** The answer sees every command that was acknowledged before this call, on any node. */
  public Future<byte[]> ask(String doc, Question question) {
    return ask(doc, question, Mask.NONE);
  }

  Future<byte[]> ask(String doc, Question question, Mask mask) {
    long id = ++lastRequest;
    return request(id, doc, new Wire.Ask(id, doc, question, mask), PATIENCE_MILLIS)
        .map(reply -> ((Wire.Answer) reply).json());
  }

  public Future<Catalogue> catalogue() {
    return ask(Catalogue.ID, new Question.WholeCatalogue())
        .map(json -> Json.read(json, Catalogue.class));
  }

  /** Sends the subscriber a snapshot and then what changes, through any move of the document. */
  public Subscription subscribe(Subject subject, Subscriber subscriber) {
    return subscriptions.add(subject, subscriber);
  }

  public Attendance attendance() {
    return attendance;
  }

  public boolean hasRequestsInFlight() {
    return !requests.isEmpty();
  }

  public void receive(String from, List<Wire> messages) {
    for (Wire message : messages) {
      if (message instanceof Wire.Accepted accepted) {
        settle(accepted.request(), reply -> reply.complete(accepted));
      } else if (message instanceof Wire.Answer answer) {
        settle(answer.request(), reply -> reply.complete(answer));
      } else if (message instanceof Wire.Refused refused) {
        settle(refused.request(), reply -> reply.fail(new Refusal(refused.problem())));
      } else {
        subscriptions.receive(message);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A placement stays the same object until it changes.
  public void tick() {
    Placement latest = placements.get();
    boolean moved = latest != placement;
    placement = latest;
    long now = scheduler.elapsedMillis();
    List<Long> expired = new ArrayList<>();
    requests.forEach(
        (id, request) -> {
          if (now >= request.deadlineMillis) {
            expired.add(id);
          } else if (moved && !placement.ownerOf(request.doc).equals(request.node)) {
            request.waitMillis = FIRST_RESEND_MILLIS;
            send(request);
          } else if (now - request.sentMillis >= request.waitMillis) {
            request.waitMillis *= 2;
            send(request);
          }
        });
    for (long id : expired) {
      String message = "The document's node did not answer in time. Try again.";
      settle(id, reply -> reply.fail(new Refusal(Code.UNAVAILABLE, message)));
    }
    attendance.tick(moved);
    subscriptions.tick(moved);
  }

  private Future<Wire> request(long id, String doc, Wire message, long patienceMillis) {
    Request request = new Request(doc, message, scheduler.elapsedMillis() + patienceMillis);
    requests.put(id, request);
    send(request);
    return request.reply.future();
  }

  private void send(Request request) {
    request.node = placement.ownerOf(request.doc);
    request.sentMillis = scheduler.elapsedMillis();
    link.send(request.node, request.message);
  }

  private void settle(long id, Consumer<Promise<Wire>> outcome) {
    Request request = requests.remove(id);
    if (request != null) {
      outcome.accept(request.reply);
    }
  }
}
