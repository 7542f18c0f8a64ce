package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.Session;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftDecider;
import dev.weft.server.form.DraftEvolver;
import dev.weft.server.form.Pointers;
import dev.weft.server.form.Stamp;
import dev.weft.server.script.Cell;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A session's hold on one draft: the stored state, and the changes that are on their way to it.
 * Commands go one at a time, and what is typed in the meantime goes together.
 *
 * <p>Without a name the draft is in the session only, and the same rules run on it here.
 */
final class DraftLink {
  private static final long RETRY_MILLIS = 1000;

  /** How long a page waits for a draft before it shows the form without. */
  private static final long LOAD_MILLIS = 8000;

  private record Queued(DraftCommand command, String key, Promise<Response> answer) {}

  /** The id goes with the draft, because the key of a submit is made of it. */
  record Copy(String id, Draft draft) {}

  private final Instance owner;
  private final Session session;
  private final @Nullable DraftName name;
  private final @Nullable String row;
  private final Draft.Author me;
  private final Cell<Draft> draft;
  private final Cell<Optional<String>> id;
  private final Cell<List<Queued>> queue;
  private final Promise<Void> loaded = Promise.promise();
  private Runnable unfollow = () -> {};
  private Runnable onNews = () -> {};
  private boolean closed;

  /** A draft that is not stored goes on from {@code copy}, if its session had one. */
  DraftLink(Instance owner, DraftChoice choice, @Nullable Copy copy) {
    this.owner = owner;
    name = choice.stored() ? choice.name() : null;
    row = choice.row();
    session = owner.session();
    JsonNode user = session.start().user();
    Person person = new Person(user.path("sub").asText(), user.path("name").asText("Guest"));
    me = new Draft.Author(person, Digest.of(session.start().run() + owner.key()));
    draft = owner.state(copy == null ? Draft.EMPTY : copy.draft());
    queue = owner.state(List.of());
    Optional<String> ownId = Optional.of(copy == null ? session.requests().newKey() : copy.id());
    id = owner.state(name == null ? ownId : Optional.empty());
    if (name == null) {
      loaded.complete();
    } else {
      Runnable release = session.holds().page();
      Runnable stopWaiting = after(LOAD_MILLIS, release);
      loaded.future().onComplete(over -> List.of(release, stopWaiting).forEach(Runnable::run));
      follow(name);
    }
  }

  private void follow(DraftName followed) {
    unfollow =
        session
            .requests()
            .send(
                new FormRequest.FollowDraft(followed),
                reply -> {
                  if (reply.isOk()) {
                    id.set(Optional.of(reply.body().path("id").asText()));
                    draft.set(Json.read(reply.body().path("draft"), Draft.class));
                    loaded.tryComplete();
                    onNews.run();
                  } else {
                    unfollow.run();
                    unfollow = after(RETRY_MILLIS, () -> follow(followed));
                  }
                });
  }

  Draft draft() {
    return draft.get();
  }

  /** Empty until the draft has been loaded. */
  Optional<String> id() {
    return id.get();
  }

  Optional<DraftName> name() {
    return Optional.ofNullable(name);
  }

  Draft.Author me() {
    return me;
  }

  /** The entries that will stand once the waiting commands have been carried out. */
  List<DraftCommand.FieldValue> values() {
    List<DraftCommand.FieldValue> values = new ArrayList<>();
    draft.get().entries().forEach(entry -> values.add(entry.field()));
    for (Queued waiting : queue.get()) {
      if (waiting.command() instanceof DraftCommand.SetFields set) {
        values.addAll(set.fields());
      } else if (waiting.command() instanceof DraftCommand.DiscardDraft) {
        values.clear();
      }
    }
    return values;
  }

  /** The paths that have been changed since the draft was last cleaned. */
  Set<String> dirtyPaths() {
    Set<String> paths = new TreeSet<>();
    Draft stored = draft.get();
    stored.entries().stream()
        .filter(entry -> entry.seq() > stored.cleanSeq())
        .forEach(entry -> paths.add(entry.field().path()));
    for (Queued waiting : queue.get()) {
      if (waiting.command() instanceof DraftCommand.SetFields set) {
        set.fields().forEach(field -> paths.add(field.path()));
      } else if (waiting.command() instanceof DraftCommand.DiscardDraft
          || waiting.command() instanceof DraftCommand.CleanDraft) {
        paths.clear();
      }
    }
    return paths;
  }

  boolean isDiscarding() {
    return queue.get().stream()
        .anyMatch(each -> each.command() instanceof DraftCommand.DiscardDraft);
  }

  /** Completes once the draft is loaded, and holds all that has been sent so far. */
  Future<Void> saved() {
    List<Queued> waiting = queue.peek();
    return waiting.isEmpty()
        ? loaded.future()
        : waiting.get(waiting.size() - 1).answer().future().mapEmpty();
  }

  /** Completes once {@link #draft} shows the outcome. A refusal is a response too. */
  Future<Response> send(DraftCommand command) {
    if (name == null) {
      return Future.succeededFuture(applyHere(command));
    }
    Runnable release = session.holds().acknowledgement();
    List<Queued> waiting = new ArrayList<>(queue.peek());
    Queued next = new Queued(command, session.requests().newKey(), Promise.promise());
    // The first is in flight, and can no longer change.
    Optional<Queued> both =
        waiting.size() > 1 ? merged(waiting.get(waiting.size() - 1), command) : Optional.empty();
    if (both.isPresent()) {
      next = both.get();
      waiting.remove(waiting.size() - 1);
    }
    waiting.add(next);
    queue.set(waiting);
    if (waiting.size() == 1) {
      dispatch(name, next);
    }
    return next.answer().future().onComplete(over -> release.run());
  }

  private static Optional<Queued> merged(Queued last, DraftCommand command) {
    if (!(last.command() instanceof DraftCommand.SetFields earlier
        && command instanceof DraftCommand.SetFields later
        && earlier.round() == later.round())) {
      return Optional.empty();
    }
    List<DraftCommand.FieldValue> fields = new ArrayList<>(earlier.fields());
    for (DraftCommand.FieldValue field : later.fields()) {
      fields.removeIf(old -> Pointers.isWithin(old.path(), field.path()));
      fields.add(field);
    }
    DraftCommand both =
        new DraftCommand.SetFields(
            later.tab(), later.round(), fields, later.access(), later.position());
    return Optional.of(new Queued(both, last.key(), last.answer()));
  }

  private void dispatch(DraftName to, Queued first) {
    session
        .requests()
        .send(new FormRequest.ChangeDraft(to, first.key(), first.command(), row))
        .onSuccess(
            reply -> {
              if (reply.status() == Code.UNAVAILABLE.httpStatus()) {
                after(RETRY_MILLIS, () -> dispatch(to, first));
                return;
              }
              onNews = () -> finishIfShown(to, first, reply);
              onNews.run();
            });
  }

  private void finishIfShown(DraftName to, Queued first, Response reply) {
    if (draft.peek().seq() < reply.body().path("seq").asLong() && !closed) {
      return;
    }
    onNews = () -> {};
    List<Queued> rest = queue.peek().stream().skip(1).toList();
    queue.set(rest);
    rest.stream().findFirst().ifPresent(next -> dispatch(to, next));
    first.answer().complete(reply);
  }

  private Response applyHere(DraftCommand command) {
    Draft before = draft.peek();
    Stamp stamp = new Stamp(before.seq() + 1, owner.sandbox().nowMillis(), me.user());
    try {
      DraftEvent event = DraftDecider.decide(before, command, stamp.timeMillis());
      draft.set(DraftEvolver.evolve(before, event, stamp));
      return Response.DONE;
    } catch (Refusal refusal) {
      return Response.of(refusal.problem());
    }
  }

  /** Returns the way to cancel it. */
  Runnable after(long millis, Runnable action) {
    return session.requests().send(new Request.Wait(millis), elapsed -> action.run());
  }

  /** Stops following. Commands still go out, so that a form that closes loses nothing. */
  void close() {
    closed = true;
    unfollow.run();
    loaded.tryComplete();
    onNews.run();
  }
}
