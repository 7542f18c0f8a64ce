package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The socket of an app's page, with the tree that it has been sent. */
public final class TestAppSocket implements WebSocket.Listener, AutoCloseable {
  private final Map<String, AppUpdate.AppNode> nodes = new ConcurrentHashMap<>();
  private final List<AppUpdate.AppEffect> effects = new CopyOnWriteArrayList<>();
  private final StringBuilder frame = new StringBuilder();
  private final List<String> frames = new CopyOnWriteArrayList<>();
  private final WebSocket socket;
  private volatile AppRequest.SessionKey key;
  private volatile boolean recorded;
  private volatile long ack;
  private long lastAction;

  /** Returns once the page has a form. */
  public TestAppSocket(TestNode node, String app, String path, String token) {
    this(node, app, path, token, null, "Form");
  }

  /** Asks for an earlier session, if one is given, and returns once a type of node has come. */
  public TestAppSocket(
      TestNode node,
      String app,
      String path,
      String token,
      AppRequest.SessionKey resume,
      String awaited) {
    URI address = URI.create("ws://127.0.0.1:" + node.node.port() + "/ws/apps");
    socket = TestNode.HTTP.newWebSocketBuilder().buildAsync(address, this).join();
    socket
        .sendText(
            Json.text(new AppRequest.OpenApp(app, path, token, resume, null, null, null)), true)
        .join();
    until(() -> nodes.values().stream().anyMatch(each -> each.type().equals(awaited)));
    lastAction = ack;
  }

  public AppRequest.SessionKey key() {
    return key;
  }

  /** Everything that the page has been sent. */
  public String received() {
    return String.join("\n", frames);
  }

  public boolean isRecorded() {
    return recorded;
  }

  public static void write(TestNode node, String app, String markup) throws IOException {
    Path folder = Files.createDirectories(TestNode.appsIn(node.data).resolve(app));
    Files.writeString(folder.resolve("Main.xmlui"), markup);
  }

  /** The node with this label, or else of this type. */
  private AppUpdate.AppNode find(String name) {
    return nodes.values().stream()
        .filter(each -> each.props().path("label").asText(each.type()).equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + name + " in " + nodes.values()));
  }

  public JsonNode prop(String name, String property) {
    return find(name).props().path(property);
  }

  public TestAppSocket act(String name, String action, Object... arguments) {
    ArrayNode args = Json.mapper().valueToTree(arguments);
    AppRequest request = new AppRequest.AppAction(++lastAction, find(name).id(), action, args);
    socket.sendText(Json.text(request), true).join();
    return this;
  }

  /** Waits until a property, as JSON, is what is expected. A missing one is empty. */
  public TestAppSocket shows(String name, String property, String json) {
    await()
        .atMost(TestSocket.PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .untilAsserted(() -> assertThat(prop(name, property)).hasToString(json.replace('\'', '"')));
    return this;
  }

  /** Waits until every action has been acknowledged, and so is in its draft. */
  public void awaitStored() {
    until(() -> ack == lastAction);
  }

  public JsonNode told(String effect) {
    until(() -> effects.stream().anyMatch(each -> each.name().equals(effect)));
    return effects.stream().filter(each -> each.name().equals(effect)).toList().get(0).details();
  }

  private void until(Callable<Boolean> condition) {
    await().atMost(TestSocket.PATIENCE).pollInterval(Duration.ofMillis(10)).until(condition);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    frame.append(part);
    if (last) {
      AppUpdate update = Json.read(frame.toString().getBytes(UTF_8), AppUpdate.class);
      frames.add(frame.toString());
      frame.setLength(0);
      if (update instanceof AppUpdate.AppOpened opened) {
        key = opened.key();
        recorded = opened.recorded();
      } else if (update instanceof AppUpdate.AppPatch patch) {
        ack = patch.ack();
        patch.removed().forEach(nodes::remove);
        patch.nodes().forEach(node -> nodes.put(node.id(), node));
        effects.addAll(patch.effects());
      }
    }
    from.request(1);
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
