package dev.weft.server.web;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.ServerWebSocket;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** All of a node's WebSockets. What one turn of the loop has for a socket leaves as one frame. */
final class Sockets {
  private static final long TICK_MILLIS = 1000;
  private static final int SOCKETS_PER_HOLD_MILLI = 50;
  private static final int MAX_HOLD_MILLIS = 10;
  private static final long NO_TIMER = -1;

  private final Gateway gateway;
  private final Context context;
  private final Set<SocketSession> sessions = new HashSet<>();
  private final Promise<Void> drained = Promise.promise();
  private List<SocketWriter> unflushed = new ArrayList<>();
  private long holdTimer = NO_TIMER;
  private boolean draining;

  Sockets(Gateway gateway, Context context) {
    this.gateway = gateway;
    this.context = context;
    gateway.guard().onChange(() -> List.copyOf(sessions).forEach(SocketSession::review));
    context
        .owner()
        .setPeriodic(TICK_MILLIS, timer -> List.copyOf(sessions).forEach(SocketSession::tick));
  }

  /** Closes each socket as soon as its commands have been answered. Completes when all are gone. */
  Future<Void> drain() {
    draining = true;
    List.copyOf(sessions).forEach(SocketSession::drain);
    return sessions.isEmpty() ? Future.succeededFuture() : drained.future();
  }

  void open(Admission.Entry entry) {
    ServerWebSocket socket = entry.socket();
    SocketSession session =
        new SocketSession(gateway, entry, new SocketWriter(socket, this::flushSoon));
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

  /**
   * Writes what is waiting, unless more is about to follow. Writing to hundreds of sockets takes
   * longer than a commit, so while commands are in flight it pays to wait a moment for their diffs.
   */
  void flushIfDue() {
    long holdMillis = Math.min(MAX_HOLD_MILLIS, unflushed.size() / SOCKETS_PER_HOLD_MILLI);
    if (holdMillis > 0 && gateway.router().hasRequestsInFlight()) {
      if (holdTimer == NO_TIMER) {
        holdTimer = context.owner().setTimer(holdMillis, timer -> flush());
      }
    } else if (!unflushed.isEmpty()) {
      flush();
    }
  }

  private void flushSoon(SocketWriter writer) {
    if (unflushed.isEmpty()) {
      context.runOnContext(turn -> flushIfDue());
    }
    unflushed.add(writer);
  }

  private void flush() {
    context.owner().cancelTimer(holdTimer);
    holdTimer = NO_TIMER;
    long started = System.nanoTime();
    List<SocketWriter> flushing = unflushed;
    unflushed = new ArrayList<>();
    flushing.forEach(SocketWriter::flush);
    gateway.services().metrics().fannedOut(System.nanoTime() - started);
  }
}
