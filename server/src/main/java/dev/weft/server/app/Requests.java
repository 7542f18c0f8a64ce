package dev.weft.server.app;

import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A session's open requests to the world. */
public final class Requests {
  private static final int MAX_OPEN = 2000;

  private record Open(boolean live, Consumer<Response> listener) {}

  private final Outlet outlet;
  private final String run;
  private final Map<Long, Open> open = new HashMap<>();
  private long lastId;
  private long lastKey;

  Requests(Outlet outlet, String run) {
    this.outlet = outlet;
    this.run = run;
  }

  /** Returns the way to cancel it. */
  public Runnable send(Request request, Consumer<Response> listener) {
    if (open.size() >= MAX_OPEN) {
      throw new ScriptError("A page may have at most %d requests open.".formatted(MAX_OPEN));
    }
    long id = ++lastId;
    open.put(id, new Open(request.isLive(), listener));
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

  /** An id that no other request of any session has. */
  public String newKey() {
    return run + "-" + ++lastKey;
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
