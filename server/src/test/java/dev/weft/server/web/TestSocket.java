package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Command;
import dev.weft.protocol.Json;
import dev.weft.protocol.Presence;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Topic;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.view.HeldWindow;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A WebSocket client. Snapshots and diffs go to their windows, levels to a field, and other
 * messages to a queue.
 */
public final class TestSocket implements WebSocket.Listener, AutoCloseable {
  public static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The number of the subscription that {@link #follow} makes. */
  public static final long FOLLOWED = 2;

  public final CompletableFuture<Integer> closeCode = new CompletableFuture<>();
  public final AtomicInteger snapshots = new AtomicInteger();

  /** Not queued, because they depend on what other tests have shared on the same node. */
  volatile Map<String, Integer> levels = Map.of();

  private final WebSocket socket;
  private final BlockingQueue<ServerMessage> messages = new LinkedBlockingQueue<>();
  private final Map<Long, HeldWindow> windows = new ConcurrentHashMap<>();
  private final StringBuilder frame = new StringBuilder();
  private volatile boolean reading = true;

  TestSocket(int port) {
    this(TestNode.HTTP, URI.create("ws://127.0.0.1:" + port + "/ws"));
  }

  TestSocket(HttpClient client, URI address) {
    socket = client.newWebSocketBuilder().buildAsync(address, this).join();
  }

  /** A string is sent as it is, and anything else as JSON. */
  public void send(Object message) {
    socket.sendText(message instanceof String text ? text : Json.text(message), true).join();
  }

  public ServerMessage next() {
    try {
      return requireNonNull(
          messages.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS), "no message came");
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public ServerMessage command(String doc, String id, Command command) {
    send(new ClientMessage.Submit(id, doc, command));
    return next();
  }

  public void follow(String doc, View view, Topic topic) {
    send(new ClientMessage.Subscribe(FOLLOWED, doc, view, null, topic));
  }

  public void appear(String doc, Presence as) {
    follow(doc, null, new Topic.PresenceTopic());
    send(new ClientMessage.Announce(FOLLOWED, as.tab(), as.cursor(), as.corner(), as.typing()));
  }

  /** Reads messages until one lists exactly these tabs. */
  public void awaitPresent(Presence... tabs) {
    ServerMessage expected = new ServerMessage.Presences(FOLLOWED, List.of(tabs));
    for (ServerMessage message = next(); !message.equals(expected); message = next()) {
      assertThat(message).isInstanceOf(ServerMessage.Presences.class);
    }
  }

  public HeldWindow subscribe(String doc, View view) {
    return subscribe(doc, view, null);
  }

  public HeldWindow subscribe(String doc, View view, Topic topic) {
    long sub = windows.size() + 10L;
    HeldWindow window = new HeldWindow();
    windows.put(sub, window);
    send(new ClientMessage.Subscribe(sub, doc, view, Window.FIRST, topic));
    awaitSeq(window, 1);
    return window;
  }

  public static void awaitSeq(HeldWindow window, long seq) {
    await().atMost(PATIENCE).pollInterval(Duration.ofMillis(5)).until(() -> window.seq() >= seq);
  }

  public void setReading(boolean isReading) {
    reading = isReading;
    socket.request(1);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    frame.append(part);
    if (last) {
      JsonNode json = Json.read(frame.toString().getBytes(UTF_8), JsonNode.class);
      frame.setLength(0);
      (json.isArray() ? json : List.of(json)).forEach(this::receive);
    }
    if (reading) {
      from.request(1);
    }
    return null;
  }

  private void receive(JsonNode json) {
    String type = json.path("type").asText();
    if (type.equals("snapshot") || type.equals("diff")) {
      snapshots.addAndGet(type.equals("snapshot") ? 1 : 0);
      windows.get(json.path("sub").asLong()).apply(Json.bytes(json));
    } else if (type.equals("levels")) {
      levels = Json.read(json, ServerMessage.Levels.class).grids();
    } else {
      messages.add(Json.read(json, ServerMessage.class));
    }
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    closeCode.complete(code);
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
