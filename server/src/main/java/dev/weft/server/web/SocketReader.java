package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.ServerWebSocket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one socket's frames into messages, in order, and only as fast as its session takes them.
 * While it holds messages back it stops reading, so a client that floods slows only itself.
 */
final class SocketReader {
  /** Taken before other sockets get their turn. */
  private static final int MESSAGES_PER_TURN = 256;

  /**
   * A message, or why it could not be read.
   *
   * @param unread as much as was read of a bad one
   */
  record Incoming(
      @Nullable JsonNode unread, @Nullable ClientMessage message, @Nullable Problem problem) {
    /** The message as a tree, in which to look for the id or sub that an error is about. */
    JsonNode json() {
      return unread != null ? unread : Json.mapper().valueToTree(message);
    }
  }

  private final ServerWebSocket socket;
  private final Scheduler scheduler;
  private final BooleanSupplier hasRoom;
  private final Consumer<Incoming> session;
  private final Deque<Future<Deque<Incoming>>> frames = new ArrayDeque<>();
  private boolean paused;
  private boolean delivering;

  SocketReader(
      ServerWebSocket socket,
      Scheduler scheduler,
      BooleanSupplier hasRoom,
      Consumer<Incoming> session) {
    this.socket = socket;
    this.scheduler = scheduler;
    this.hasRoom = hasRoom;
    this.session = session;
    socket.textMessageHandler(this::receive);
    socket.binaryMessageHandler(
        bytes ->
            session.accept(
                failed(
                    MissingNode.getInstance(),
                    Refusal.invalid("Frames must be JSON text, not binary."))));
  }

  /** Delivers what is waiting. The session calls it when it has room again. */
  void resume() {
    if (delivering) {
      return;
    }
    delivering = true;
    int delivered = 0;
    while (isReady() && delivered++ < MESSAGES_PER_TURN) {
      Deque<Incoming> messages = frames.element().result();
      if (!messages.isEmpty()) {
        session.accept(messages.remove());
      }
      if (messages.isEmpty()) {
        frames.remove();
      }
    }
    delivering = false;
    if (isReady()) {
      requireNonNull(Vertx.currentContext()).runOnContext(turn -> resume());
    }
    setPaused(!frames.isEmpty());
  }

  private boolean isReady() {
    return !frames.isEmpty() && frames.element().isComplete() && hasRoom.getAsBoolean();
  }

  private void setPaused(boolean pause) {
    if (pause != paused) {
      paused = pause;
      var unused = pause ? socket.pause() : socket.resume();
    }
  }

  private void receive(String text) {
    if (text.length() <= Gateway.INLINE_JSON_BYTES) {
      frames.add(Future.succeededFuture(parse(text)));
    } else {
      Future<Deque<Incoming>> parsed =
          scheduler
              .offload(Scheduler.Lane.SCAN, () -> parse(text))
              .otherwise(SocketReader::unreadable);
      frames.add(parsed);
      parsed.onComplete(done -> resume());
    }
    resume();
  }

  private static Deque<Incoming> parse(String text) {
    byte[] json = text.getBytes(UTF_8);
    if (text.startsWith("{")) {
      try {
        return new ArrayDeque<>(
            List.of(new Incoming(null, Json.read(json, ClientMessage.class), null)));
      } catch (Refusal unfit) {
        return parseByWayOfATree(json);
      }
    }
    return parseByWayOfATree(json);
  }

  /** Slower, but one bad message spoils no other, and its error can be addressed. */
  private static Deque<Incoming> parseByWayOfATree(byte[] text) {
    JsonNode frame;
    try {
      frame = Json.read(text, JsonNode.class);
    } catch (Refusal malformed) {
      return unreadable(malformed);
    }
    Deque<Incoming> messages = new ArrayDeque<>(1);
    for (JsonNode json : frame.isArray() ? frame : List.of(frame)) {
      try {
        messages.add(new Incoming(null, Json.read(json, ClientMessage.class), null));
      } catch (Refusal unfit) {
        messages.add(failed(json, unfit));
      }
    }
    return messages;
  }

  private static Deque<Incoming> unreadable(Throwable failure) {
    return new ArrayDeque<>(List.of(failed(MissingNode.getInstance(), failure)));
  }

  private static Incoming failed(JsonNode json, Throwable failure) {
    return new Incoming(json, null, Problems.of(failure));
  }
}
