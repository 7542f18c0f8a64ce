package dev.weft.server.web;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** All of a node's WebSockets. What one turn of the loop has for a socket leaves as one frame. */
final class Sockets {
  private static final long TICK_MILLIS = 1000;

  private final Gateway gateway;
  private final Context context;
  private final Set<SocketSession> sessions = new HashSet<>();
  private final Promise<Void> drained = Promise.promise();
  private List<SocketWriter> unflushed = new ArrayList<>();
  private boolean draining;

  Sockets(Gateway gateway, Context context) {
    this.gateway = gateway;
    this.context = context;
    context
        .owner()
        .setPeriodic(TICK_MILLIS, timer -> List.copyOf(sessions).forEach(SocketSession::tick));
  }

  void accept(HttpServerRequest upgrade) {
    upgrade.toWebSocket().onSuccess(this::open);
  }

  /** Closes each socket as soon as its commands have been answered. Completes when all are gone. */
  Future<Void> drain() {
    draining = true;
    List.copyOf(sessions).forEach(SocketSession::drain);
    return sessions.isEmpty() ? Future.succeededFuture() : drained.future();
  }

  private void open(ServerWebSocket socket) {
    SocketSession session =
        new SocketSession(gateway, socket, new SocketWriter(socket, this::flushSoon));
    sessions.add(session);
    gateway.services().metrics().sockets().incrementAndGet();
    socket.closeHandler(
        closed -> {
          sessions.remove(session);
          gateway.services().metrics().sockets().decrementAndGet();
          session.closed();
          if (draining && sessions.isEmpty()) {
            drained.tryComplete();
          }
        });
    if (draining) {
      session.drain();
    }
  }

  private void flushSoon(SocketWriter writer) {
    if (unflushed.isEmpty()) {
      context.runOnContext(turn -> flush());
    }
    unflushed.add(writer);
  }

  private void flush() {
    long started = System.nanoTime();
    List<SocketWriter> flushing = unflushed;
    unflushed = new ArrayList<>();
    flushing.forEach(SocketWriter::flush);
    gateway.services().metrics().fannedOut(System.nanoTime() - started);
  }
}
