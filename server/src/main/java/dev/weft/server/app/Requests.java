package dev.weft.server.app;

import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A session's open requests to the world. */
public final class Requests {
  private static final int MAX_OPEN = 2000;

  private record Open(Request request, Consumer<Response> listener) {}

  private final Outlet outlet;

  private final Map<Long, Open> open = new HashMap<>();
  private final Cell<Integer> outsideChanges;
  private final Map<String, Consumer<Response>> watchers = new HashMap<>();
  private long lastId;
  private long lastKey;
  private String keyPrefix;

  Requests(Outlet outlet, String run, Cell<Integer> outsideChanges) {
    this.outsideChanges = outsideChanges;
    this.outlet = outlet;
    keyPrefix = run;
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
    open.put(id, new Open(request, changesOutside ? counting.andThen(listener) : listener));
    outlet.request(id, request);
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
    return keyPrefix + "-" + ++lastKey;
  }

  /**
   * Work that is repeated under the same prefix, in any session, gets the same keys until it waits.
   * The watcher hears the replies to the calls with those keys, for as long as the work lasts.
   */
  public <T> Future<T> withKeysFrom(
      String prefix, Consumer<Response> watcher, Supplier<Future<T>> work) {
    watchers.put(prefix, watcher);
    String outerPrefix = keyPrefix;
    long outerKey = lastKey;
    keyPrefix = prefix;
    lastKey = 0;
    try {
      return work.get().andThen(over -> watchers.remove(prefix));
    } finally {
      keyPrefix = outerPrefix;
      lastKey = outerKey;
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
    if (request.request() instanceof Request.Fetch fetch && fetch.key() != null) {
      String prefix = fetch.key().replaceFirst("-\\d+$", "");
      watchers.getOrDefault(prefix, none -> {}).accept(reply.response());
    }
    request.listener().accept(reply.response());
  }
}
