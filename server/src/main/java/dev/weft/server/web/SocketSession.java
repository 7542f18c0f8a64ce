package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Topic;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.auth.Tokens;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Subject;
import dev.weft.server.document.Subscriber;
import dev.weft.server.document.Subscription;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The conversation on one WebSocket: who it is, what it follows, and its commands in flight. */
final class SocketSession {
  private static final int MAX_COMMANDS_IN_FLIGHT = 512;
  private static final long HELLO_MILLIS = 10_000;
  private static final long PING_MILLIS = 30_000;
  private static final long SILENCE_MILLIS = 100_000;

  // For a socket whose user is shown to others.
  private static final long PRESENT_PING_MILLIS = 5000;
  private static final long AWAY_MILLIS = 15_000;

  private final Gateway gateway;
  private final ServerWebSocket socket;
  private final SocketWriter writer;
  private final SocketReader reader;
  private final Map<Long, Subscription> subscriptions = new HashMap<>();
  private final Seats seats = new Seats();
  private final SocketTrace trace;
  private final long openedMillis;

  private final SocketUser who;
  private final Runnable greeted;
  private Map<String, Integer> levels = Map.of();
  private int commandsInFlight;
  private boolean draining;
  private boolean closed;
  private long heardMillis;
  private long pingedMillis;

  SocketSession(Gateway gateway, Admission.Entry entry, SocketWriter writer) {
    this.gateway = gateway;
    socket = entry.socket();
    greeted = entry.greeted();
    who = new SocketUser(gateway);
    this.writer = writer;
    trace = new SocketTrace(gateway);
    openedMillis = gateway.scheduler().elapsedMillis();
    heardMillis = openedMillis;
    pingedMillis = openedMillis;
    reader = new SocketReader(socket, gateway.scheduler(), this::hasRoom, this::receive);
    Context context = requireNonNull(Vertx.currentContext());
    writer.onCaughtUp(() -> context.runOnContext(turn -> caughtUp()));
    socket.pongHandler(pong -> heardMillis = gateway.scheduler().elapsedMillis());
    socket.exceptionHandler(this::broken);
    writer.onCorruptFrame(cause -> context.runOnContext(turn -> broken(cause)));
  }

  void tick() {
    long now = gateway.scheduler().elapsedMillis();
    long pingMillis = seats.isEmpty() ? PING_MILLIS : PRESENT_PING_MILLIS;
    seats.setAway(now - heardMillis > AWAY_MILLIS);
    if (!closed && !who.hasExpired()) {
      who.renew().ifPresent(token -> writer.send(new ServerMessage.TokenRenewed(token)));
    }
    if (!who.isKnown() && now - openedMillis > HELLO_MILLIS) {
      refuse(
          new Problem(Code.UNAUTHORIZED, "No hello arrived."),
          WebSocketCloseStatus.POLICY_VIOLATION);
    } else if (who.hasExpired()) {
      refuse(Tokens.expired().problem(), WebSocketCloseStatus.POLICY_VIOLATION);
    } else if (now - heardMillis > SILENCE_MILLIS) {
      closed();
      writer.disconnect();
    } else if (!closed && now - Math.max(heardMillis, pingedMillis) > pingMillis) {
      pingedMillis = now;
      socket.writePing(Buffer.buffer());
    }
  }

  /** Obeys a change of accounts or grants. With other rights, the client must say hello again. */
  void review() {
    if (closed || !who.isKnown()) {
      return;
    }
    try {
      if (who.hasChanged()) {
        List.copyOf(subscriptions.keySet()).forEach(this::unsubscribe);
        drain();
      } else {
        tellLevels();
      }
    } catch (Refusal shutOut) {
      refuse(shutOut.problem(), WebSocketCloseStatus.POLICY_VIOLATION);
    }
  }

  private void tellLevels() {
    Map<String, Integer> now = gateway.guard().policy().levelsOf(who.user());
    if (!now.equals(levels)) {
      levels = now;
      writer.send(new ServerMessage.Levels(now));
    }
  }

  /** Takes no more commands, and closes once those in flight are answered. */
  void drain() {
    draining = true;
    if (commandsInFlight == 0) {
      close(WebSocketCloseStatus.SERVICE_RESTART);
    }
  }

  void closed() {
    closed = true;
    subscriptions.values().forEach(Subscription::cancel);
    subscriptions.clear();
    seats.leaveAll();
  }

  private boolean hasRoom() {
    return closed || (commandsInFlight < MAX_COMMANDS_IN_FLIGHT && !writer.isBehind());
  }

  private void caughtUp() {
    subscriptions.values().forEach(Subscription::resume);
    reader.resume();
  }

  private void receive(SocketReader.Incoming incoming) {
    heardMillis = gateway.scheduler().elapsedMillis();
    if (closed || draining) {
      return;
    }
    if (who.hasExpired()) {
      refuse(Tokens.expired().problem(), WebSocketCloseStatus.POLICY_VIOLATION);
      return;
    }
    try {
      if (incoming.message() == null) {
        report(incoming.json(), requireNonNull(incoming.problem()));
      } else {
        handle(incoming.message());
      }
    } catch (RuntimeException failure) {
      report(incoming.json(), Problems.of(failure));
    }
  }

  private void handle(ClientMessage message) {
    who.requireMaySend(message);
    if (message instanceof ClientMessage.Hello hello) {
      greet(hello);
    } else if (message instanceof ClientMessage.Submit submit) {
      submit(who.user(), submit);
    } else if (message instanceof ClientMessage.Subscribe subscribe) {
      subscribe(who.user(), subscribe);
    } else if (message instanceof ClientMessage.Unsubscribe unsubscribe) {
      unsubscribe(unsubscribe.sub());
    } else if (message instanceof ClientMessage.Announce announce) {
      seats.announce(who.user(), announce);
    } else if (message instanceof ClientMessage.Report report) {
      if (!trace.report(who.user(), report)) {
        writer.send(new ServerMessage.Unrecorded());
      }
    } else if (message instanceof ClientMessage.Ping) {
      writer.send(new ServerMessage.Pong());
    } else {
      throw new AssertionError("No handler for " + message.getClass());
    }
  }

  private void greet(ClientMessage.Hello hello) {
    if (who.isKnown()) {
      throw Refusal.invalid("This socket has already said hello.");
    }
    if (hello.protocol() != ClientMessage.PROTOCOL) {
      throw Refusal.invalid(
          "This server speaks protocol %d, not %d."
              .formatted(ClientMessage.PROTOCOL, hello.protocol()));
    }
    writer.send(new ServerMessage.Welcome(who.signIn(hello.token()).user()));
    greeted.run();
    tellLevels();
  }

  private void submit(User user, ClientMessage.Submit submit) {
    Future<Http.Receipt> outcome;
    try {
      outcome = gateway.submit(user, who.docMeantBy(submit.doc()), submit.id(), submit.command());
    } catch (Refusal atTheDoor) {
      trace.refused(submit, atTheDoor.problem());
      throw atTheDoor;
    }
    String id = submit.id();
    commandsInFlight++;
    outcome.onComplete(
        (receipt, failure) -> {
          commandsInFlight--;
          if (!closed) {
            writer.send(
                failure == null
                    ? new ServerMessage.Ack(
                        id, receipt.seq(), receipt.rows(), receipt.created(), receipt.change())
                    : reject(id, Problems.of(failure)));
          }
          if (draining) {
            drain();
          }
          reader.resume();
        });
    trace.submitted(user, submit, outcome);
  }

  private void subscribe(User user, ClientMessage.Subscribe request) {

    long sub = request.sub();
    unsubscribe(sub);
    if (subscriptions.size() >= Limits.SUBSCRIPTIONS_PER_SOCKET) {
      throw new Refusal(
          Code.RATE_LIMITED,
          "A socket has at most %d subscriptions.".formatted(Limits.SUBSCRIPTIONS_PER_SOCKET));
    }
    Subject subject =
        new Subject(
            Documents.requireOpenId(who.docMeantBy(request.doc())),
            Objects.requireNonNullElse(request.view(), View.ALL),
            Objects.requireNonNullElse(request.window(), Window.FIRST),
            request.topic());
    subscriptions.put(sub, gateway.guard().subscribe(user, subject, subscriber(sub)));
    trace.subscribed(subject);
    if (request.topic() instanceof Topic.PresenceTopic) {
      seats.take(sub, gateway.router().attendance().seatIn(subject.doc()));
    }
  }

  private Subscriber subscriber(long sub) {
    byte[] number = Long.toString(sub).getBytes(UTF_8);
    return new Subscriber() {
      @Override
      public boolean deliver(byte[] json) {
        if (writer.isBehind() || who.hasExpired()) {
          return false;
        }
        writer.sendShared(json, number);
        return true;
      }

      @Override
      public void end(Problem problem) {
        endSubscription(sub, problem);
      }
    };
  }

  private void unsubscribe(long sub) {
    seats.leave(sub);
    Optional.ofNullable(subscriptions.remove(sub)).ifPresent(Subscription::cancel);
  }

  private void endSubscription(long sub, Problem problem) {
    unsubscribe(sub);
    writer.send(new ServerMessage.Failure(sub, problem.code(), problem.message()));
  }

  /** Addresses the problem to the command or subscription that caused it, if that can be told. */
  private void report(JsonNode message, Problem problem) {
    String type = message.path("type").asText();
    if (!who.isKnown()) {
      refuse(problem, WebSocketCloseStatus.POLICY_VIOLATION);
    } else if (type.equals("command") && message.path("id").isTextual()) {
      writer.send(reject(message.path("id").textValue(), problem));
    } else if (type.equals("subscribe") && message.path("sub").isIntegralNumber()) {
      endSubscription(message.path("sub").longValue(), problem);
    } else {
      writer.send(new ServerMessage.Failure(null, problem.code(), problem.message()));
    }
  }

  private static ServerMessage reject(String id, Problem problem) {
    return new ServerMessage.Reject(
        id, problem.code(), problem.message(), problem.conflicts(), problem.blocked());
  }

  /**
   * The socket cannot be read any further: its frames are malformed or too large, or it is gone.
   */
  private void broken(Throwable failure) {
    boolean oversized =
        failure instanceof CorruptedWebSocketFrameException corrupt
            ? corrupt.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG)
            : failure instanceof IllegalStateException;
    if (oversized) {
      String message =
          "A message may be at most %d MB, and a hello 1 MB. Split it."
              .formatted(Limits.MESSAGE_BYTES >> 20);
      refuse(new Problem(Code.TOO_LARGE, message), WebSocketCloseStatus.MESSAGE_TOO_BIG);
    } else if (failure instanceof CorruptedWebSocketFrameException corrupt) {
      refuse(new Problem(Code.INVALID, "A WebSocket frame is malformed."), corrupt.closeStatus());
    }
  }

  private void refuse(Problem problem, WebSocketCloseStatus status) {
    if (!closed) {
      writer.send(new ServerMessage.Failure(null, problem.code(), problem.message()));
      close(status);
    }
  }

  private void close(WebSocketCloseStatus status) {
    if (!closed) {
      closed();
      writer.flush();
      socket.close((short) status.code());
      reader.resume();
    }
  }
}
