package dev.weft.server.app;

import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A session's open requests to the world. */
public final class Requests {
  private static final int MAX_OPEN = 2000;

  /** Gives the changes of one piece of work their keys, and hears how they went. */
  public interface Signer {
    Request sign(Request.Fetch change);

    void answered(Response reply);
  }

  private record Open(Request request, Consumer<Response> listener) {}

  private final Outlet outlet;

  private final Map<Long, Open> open = new HashMap<>();
  private final Cell<Integer> outsideChanges;
  private final String run;
  private final Set<Signer> atWork = new HashSet<>();
  private long lastId;
  private long lastKey;

  /** That of the work which is running at this moment. */
  private @Nullable Signer signer;

  Requests(Outlet outlet, String run, Cell<Integer> outsideChanges) {
    this.outsideChanges = outsideChanges;
    this.outlet = outlet;
    this.run = run;
  }

  /** Returns the way to cancel it. */
  public Runnable send(Request request, Consumer<Response> listener) {
    if (open.size() >= MAX_OPEN) {
      throw new ScriptError("A page may have at most %d requests open.".formatted(MAX_OPEN));
    }
    long id = ++lastId;
    boolean changesOutside =
        request instanceof Request.Fetch fetch && fetch.key() != null && fetch.isOutside();
    Consumer<Response> counting =
        response -> outsideChanges.set(outsideChanges.peek() + (response.isOk() ? 1 : 0));
    Consumer<Response> hearing = resuming(changesOutside ? counting.andThen(listener) : listener);
    Request sent = request;
    if (signer != null && request instanceof Request.Fetch fetch && fetch.key() != null) {
      sent = signer.sign(fetch);
      Consumer<Response> noting = signer::answered;
      hearing = noting.andThen(hearing);
    }
    open.put(id, new Open(sent, hearing));
    outlet.request(id, sent);
    return () -> {
      if (open.remove(id) != null) {
        outlet.cancel(id);
      }
    };
  }

  /** The future never fails: an error is a response too. */
  public Future<Response> send(Request request) {
    Promise<Response> reply = Promise.promise();
    send(request, reply::tryComplete);
    return reply.future();
  }

  /** Rises when this session has changed something on another host, which tells nobody. */
  int outsideChanges() {
    return outsideChanges.get();
  }

  /** An id that no other request of any session has. */
  public String newKey() {
    return run + "-" + ++lastKey;
  }

  /** Has the signer sign the changes that some work makes, however often it waits in between. */
  public <T> Future<T> as(Signer theirs, Supplier<Future<T>> work) {
    Promise<T> result = Promise.promise();
    atWork.add(theirs);
    runAs(
        theirs,
        () ->
            work.get()
                .onComplete(
                    outcome -> {
                      atWork.remove(theirs);
                      runAs(null, () -> result.handle(outcome));
                    }));
    return result.future();
  }

  /** For work that is about to wait: what the listener does is still part of that work. */
  public <T> Consumer<T> resuming(Consumer<T> listener) {
    Signer theirs = signer;
    return value -> runAs(atWork.contains(theirs) ? theirs : null, () -> listener.accept(value));
  }

  private void runAs(@Nullable Signer theirs, Runnable work) {
    Signer outer = signer;
    signer = theirs;
    try {
      work.run();
    } finally {
      signer = outer;
    }
  }

  void receive(Input.Reply reply) {
    Open request = open.get(reply.request());
    if (request == null) {
      return;
    }
    if (!request.request().isLive()) {
      open.remove(reply.request());
    }
    request.listener().accept(reply.response());
  }
}
