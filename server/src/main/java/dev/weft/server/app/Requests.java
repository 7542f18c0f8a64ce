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

  private record Open(boolean live, Consumer<Response> listener) {}

  private final Outlet outlet;

  private final Map<Long, Open> open = new HashMap<>();
  private final Cell<Integer> outsideChanges;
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
    open.put(
        id, new Open(request.isLive(), changesOutside ? counting.andThen(listener) : listener));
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
   */
  public <T> T withKeysFrom(String prefix, Supplier<T> work) {
    String outerPrefix = keyPrefix;
    long outerKey = lastKey;
    keyPrefix = prefix;
    lastKey = 0;
    try {
      return work.get();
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
    if (!request.live()) {
      open.remove(reply.request());
    }
    request.listener().accept(reply.response());
  }
}
