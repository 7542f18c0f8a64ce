package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.server.app.components.Library;
import dev.weft.server.app.source.AppLoader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real session, with a test in the place of the browser and of the world. */
public final class TestPage implements Outlet, AutoCloseable {
  public static final long NOW = Instant.parse("2027-03-10T12:00:00Z").toEpochMilli();

  public final Session session;
  public final Map<String, AppUpdate.AppNode> nodes = new HashMap<>();
  public final List<AppUpdate.AppEffect> effects = new ArrayList<>();
  public final TreeMap<Long, Request> requests = new TreeMap<>();
  public AppUpdate.AppPatch lastPatch;

  public final TestDrafts drafts;
  final String user;
  private long lastAction;

  public TestPage(Map<String, String> files, int rights, SavedSession saved) {
    this(files, "ann", rights, saved, new TestDrafts());
  }

  public TestPage(
      Map<String, String> files, String name, int rights, SavedSession saved, TestDrafts drafts) {
    this.drafts = drafts;
    this.user = name;
    lastAction = saved == null ? 0 : saved.ack();
    ObjectNode user = Json.mapper().createObjectNode();
    user.put("sub", name).put("name", name).put("rights", rights).put("connected", true);
    Input.Start start =
        new Input.Start("run" + drafts.log.size() + name, "/", user, "UTC", "en-US", null, saved);
    session = new Session(AppLoader.compile("test", files), Library.VOCABULARY, this, NOW, start);
    drafts.serve();
  }

  /** The main file, and then pairs of a path and a text. */
  public static TestPage of(String main, String... others) {
    Map<String, String> files = new HashMap<>(Map.of(AppLoader.MAIN, main));
    for (int i = 0; i < others.length; i += 2) {
      files.put(others[i], others[i + 1]);
    }
    return new TestPage(files, Rights.EDIT, null);
  }

  @Override
  public void send(AppUpdate.AppPatch patch) {
    lastPatch = patch;
    patch.removed().forEach(nodes::remove);
    patch.nodes().forEach(node -> nodes.put(node.id(), node));
    effects.addAll(patch.effects());
  }

  @Override
  public void request(long id, Request request) {
    if (!drafts.take(this, id, request)) {
      requests.put(id, request);
    }
  }

  @Override
  public void cancel(long id) {
    drafts.cancel(this, id);
    requests.remove(id);
  }

  /** Answers the oldest open request of a kind, and returns it. */
  public <T extends Request> T answer(Class<T> kind, Response response) {
    var open = requests.entrySet().stream().filter(each -> kind.isInstance(each.getValue()));
    long id = open.findFirst().orElseThrow().getKey();
    Request request = requests.get(id).isLive() ? requests.get(id) : requests.remove(id);
    session.accept(drafts.nowMillis, new Input.Reply(id, response));
    drafts.serve();
    return kind.cast(request);
  }

  public TestPage elapse() {
    answer(Request.Wait.class, Response.DONE);
    return this;
  }

  public TestPage act(String node, String action, Object... arguments) {
    var args = Json.mapper().createArrayNode();
    Arrays.stream(arguments).forEach(each -> args.add(Json.mapper().<JsonNode>valueToTree(each)));
    session.accept(
        drafts.nowMillis,
        new Input.Act(new AppRequest.AppAction(++lastAction, node, action, args)));
    drafts.serve();
    return this;
  }

  public TestPage click(String label) {
    return act(labelled(label).id(), "click");
  }

  public AppUpdate.AppNode labelled(String label) {
    return all()
        .filter(node -> node.props().path("label").asText().equals(label))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + label + " in " + nodes.values()));
  }

  /** In the order of the page. */
  public Stream<AppUpdate.AppNode> all() {
    return below("");
  }

  private Stream<AppUpdate.AppNode> below(String id) {
    AppUpdate.AppNode node = nodes.get(id);
    var children = node.slots().values().stream().flatMap(List::stream);
    return Stream.concat(Stream.of(node), children.flatMap(this::below));
  }

  /** The values of the page, and its errors in brackets. */
  public String text() {
    return all()
        .map(
            node ->
                node.type().equals("Error")
                    ? "[" + describe(node.props()) + "]"
                    : node.props().path("value").asText())
        .collect(Collectors.joining())
        .strip();
  }

  public List<String> toasts() {
    return details("toast").map(toast -> toast.path("text").asText()).toList();
  }

  public List<String> errors() {
    return details("error").map(TestPage::describe).toList();
  }

  private Stream<ObjectNode> details(String name) {
    return effects.stream().filter(each -> each.name().equals(name)).map(each -> each.details());
  }

  private static String describe(ObjectNode mistake) {
    return "%s:%s:%s %s"
        .formatted(
            mistake.get("file").asText(),
            mistake.get("line"),
            mistake.get("column"),
            mistake.get("message").asText());
  }

  @Override
  public void close() {
    drafts.leave(this);
    session.close();
  }
}
