package dev.weft.server.app.data;

import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.ServerMessage.Snapshot;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.app.Response;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Subject;
import dev.weft.server.document.Subscriber;
import dev.weft.server.document.Subscription;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a read again whenever something that it used has changed, and reports each new answer. It
 * holds a subscription for each thing used. Until that has arrived, its future never completes.
 */
final class LiveRead implements Feeds {
  private static final Subject CATALOGUE = new Subject(Catalogue.ID, View.ALL, Window.FIRST);
  private static final long RETRY_MILLIS = 2000;
  private static final long CLOCK_MILLIS = 60_000;

  /** After an answer, the next waits for this many times as long as it took to make. */
  private static final int REST_FACTOR = 10;

  private static final long MAX_REST_MILLIS = 500;

  private final Vertx vertx;
  private final Guard guard;
  private final User user;
  private final Scheduler scheduler;
  private final Function<Feeds, Future<Response>> read;
  private final Consumer<Response> replies;
  private final Map<Subject, Hold> holds = new HashMap<>();
  private final Set<Subject> used = new HashSet<>();
  private @Nullable Response last;
  private boolean due;
  private boolean over;
  private long restUntilMillis;
  private long reviewTimer = -1;

  LiveRead(
      Vertx vertx,
      Guard guard,
      User user,
      Scheduler scheduler,
      Function<Feeds, Future<Response>> read,
      Consumer<Response> replies) {
    this.vertx = vertx;
    this.guard = guard;
    this.user = user;
    this.scheduler = scheduler;
    this.read = read;
    this.replies = replies;
    restUntilMillis = scheduler.elapsedMillis();
    runSoon();
  }

  void cancel() {
    over = true;
    vertx.cancelTimer(reviewTimer);
    release(hold -> true);
  }

  private void release(Predicate<Hold> test) {
    for (Hold hold : holds.values().stream().filter(test).toList()) {
      holds.remove(hold.subject);
      hold.subscription.cancel();
    }
  }

  /** Never at once: the router is then in the middle of its subscribers. */
  private void runSoon() {
    if (due) {
      return;
    }
    due = true;
    long restMillis = restUntilMillis - scheduler.elapsedMillis();
    if (restMillis > 0) {
      vertx.setTimer(restMillis, timer -> run());
    } else {
      vertx.runOnContext(turn -> run());
    }
  }

  private void run() {
    due = false;
    if (over) {
      return;
    }
    long startMillis = scheduler.elapsedMillis();
    used.clear();
    Future<Response> answer = read.apply(this);
    if (!answer.isComplete()) {
      return;
    }
    release(hold -> !used.contains(hold.subject));
    if (!answer.result().equals(last)) {
      last = answer.result();
      replies.accept(last);
    }
    long endMillis = scheduler.elapsedMillis();
    restUntilMillis =
        endMillis + Math.min(MAX_REST_MILLIS, (endMillis - startMillis) * REST_FACTOR);
  }

  /** For what no subscription tells of: a new day, or the end of a refusal. */
  private void reviewIn(long millis) {
    vertx.cancelTimer(reviewTimer);
    reviewTimer =
        vertx.setTimer(
            millis,
            timer -> {
              release(hold -> hold.problem != null);
              runSoon();
            });
  }

  @Override
  public Future<Catalogue> catalogue() {
    return held(CATALOGUE)
        .map(ServerMessage.Listing.class::cast)
        .map(
            all ->
                new Catalogue(
                    all.grids(),
                    all.folders(),
                    all.trash(),
                    all.views(),
                    List.of(),
                    all.presets()));
  }

  @Override
  public Future<Snapshot> window(Subject subject) {
    return held(subject).map(Snapshot.class::cast);
  }

  @Override
  public <T> Future<T> again(Supplier<Future<T>> step) {
    // The diff that is still missing will start another run.
    return Promise.<T>promise().future();
  }

  @Override
  public Instant now() {
    reviewIn(CLOCK_MILLIS);
    return Instant.ofEpochMilli(scheduler.wallMillis());
  }

  private Future<ServerMessage> held(Subject subject) {
    used.add(subject);
    Hold hold;
    try {
      hold = holds.computeIfAbsent(subject, Hold::new);
    } catch (Refusal notShared) {
      reviewIn(RETRY_MILLIS);
      return Future.failedFuture(notShared);
    }
    if (hold.problem != null) {
      reviewIn(RETRY_MILLIS);
      return Future.failedFuture(new Refusal(hold.problem));
    }
    return hold.state == null
        ? Promise.<ServerMessage>promise().future()
        : Future.succeededFuture(hold.state);
  }

  private final class Hold implements Subscriber {
    final Subject subject;
    final Subscription subscription;
    @Nullable ServerMessage state;
    @Nullable Problem problem;

    Hold(Subject subject) {
      this.subject = subject;
      subscription = guard.subscribe(user, subject, this);
    }

    @Override
    public boolean deliver(byte[] json) {
      ServerMessage message = Json.read(json, ServerMessage.class);
      if (message instanceof ServerMessage.Diff diff && state instanceof Snapshot before) {
        if (WindowDiffs.changesNothing(diff, before)) {
          return true;
        }
        message = WindowDiffs.apply(before, diff);
      }
      state = message;
      runSoon();
      return true;
    }

    @Override
    public void end(Problem cause) {
      problem = cause;
      runSoon();
    }
  }
}
