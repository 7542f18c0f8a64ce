package dev.weft.server.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.app.Input;
import dev.weft.server.app.Outlet;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.Session;
import dev.weft.server.app.TestPage;
import dev.weft.server.app.source.AppLoader;
import dev.weft.server.app.tracing.Tracer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A real session with its tracer. A test is its browser and its world. */
final class TracedPage implements Outlet, AutoCloseable {
  final List<Trace.TraceStep> steps = new ArrayList<>();
  final NavigableMap<Long, Request> requests = new TreeMap<>();

  private final Map<String, AppUpdate.AppNode> nodes = new LinkedHashMap<>();
  private final Tracer tracer;
  private final Session session;
  private long millis = TestPage.NOW;
  private long lastAction;

  TracedPage(String markup) {
    tracer =
        new Tracer(AppLoader.compile("shop", Map.of(AppLoader.MAIN, markup)), this, steps::add);
    ObjectNode user = Json.mapper().createObjectNode().put("sub", "ann").put("rights", Rights.EDIT);
    Input.Start start = new Input.Start("run", "/", user, "UTC", "en-US", null, null);
    session = tracer.start(millis, start, start.seed());
  }

  TracedPage act(String label, String action, Object... arguments) {
    String node =
        nodes.values().stream()
            .filter(each -> each.props().path("label").asText().equals(label))
            .findFirst()
            .orElseThrow()
            .id();
    tracer.accept(
        millis += 1000,
        new Input.Act(
            new AppRequest.AppAction(
                ++lastAction, node, action, Json.mapper().valueToTree(arguments))));
    return this;
  }

  TracedPage answer(Response response) {
    tracer.accept(millis += 1000, new Input.Reply(requests.pollFirstEntry().getKey(), response));
    return this;
  }

  List<Trace.TraceEntry> entries() {
    return steps.stream().flatMap(step -> step.entries().stream()).toList();
  }

  /** Through the file, as on another machine. */
  Trace.ReplayDifference replayedAgainst(String markup) {
    Trace.SessionInfo info =
        Trace.SessionInfo.starting(
            "run", "shop", null, new User("ann", "ann", Rights.EDIT), TestPage.NOW);
    Trace.SessionFile file =
        new Trace.SessionFile(
            Trace.SessionFile.FORMAT,
            List.of(new Trace.RecordedSession(info, steps)),
            Map.of("shop", Map.of(AppLoader.MAIN, markup)),
            Map.of());
    return Replayer.replay(Json.read(Json.bytes(file), Trace.SessionFile.class))
        .results()
        .get(0)
        .difference();
  }

  @Override
  public void send(AppUpdate.AppPatch patch) {
    patch.removed().forEach(nodes::remove);
    patch.nodes().forEach(node -> nodes.put(node.id(), node));
  }

  @Override
  public void request(long id, Request request) {
    requests.put(id, request);
  }

  @Override
  public void cancel(long id) {
    requests.remove(id);
  }

  @Override
  public void close() {
    session.close();
  }
}
