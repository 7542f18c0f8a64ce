package dev.weft.server.app;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Memory;
import dev.weft.server.script.Reactor;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One page of one app: its variables, its components, and what it last showed. */
public final class Session implements AutoCloseable {
  private static final int MAX_INSTANCES = 100_000;

  private final AppSource source;
  private final Vocabulary vocabulary;
  private final Input.Start start;
  private final Outlet outlet;
  private final Observer observer;
  private final Reactor reactor = new Reactor();
  private final Sandbox sandbox;
  private final Memory memory;
  private final Requests requests;
  private final Screen screen = new Screen();
  private final Map<String, Instance> instances = new HashMap<>();
  private final Scope globals;
  private final Cell<ScreenSize> screenSize;
  private final Holds holds;
  private boolean owesAnswer;
  private long sentAck;

  /** Starts the app and sends its first patch. */
  public Session(
      AppSource source, Vocabulary vocabulary, Outlet outlet, long timeMillis, Input.Start start) {
    this(source, vocabulary, outlet, timeMillis, start, Observer.NONE, start.seed());
  }

  public Session(
      AppSource source,
      Vocabulary vocabulary,
      Outlet outlet,
      long timeMillis,
      Input.Start start,
      Observer observer,
      long seed) {
    this.observer = observer;
    this.source = source;
    this.vocabulary = vocabulary;
    this.outlet = outlet;
    this.start = start;
    ZoneId zone = ZoneId.of(start.timeZone());
    sandbox = new Sandbox(zone, start.locale(), seed, this::report);
    sandbox.beginTurn(timeMillis);
    long limitMillis = source.config().at("/appGlobals/syncExecutionTimeout").asLong();
    if (limitMillis > 0) {
      sandbox.setBindingLimit(Duration.ofMillis(limitMillis));
    }
    SavedSession saved = start.saved();
    boolean fits = saved != null && saved.version().equals(source.version());
    holds = new Holds(saved == null ? 0 : saved.ack());
    memory = new Memory(sandbox, reactor, saved != null && fits ? saved.values() : Map.of());
    if (saved != null && saved.mayHoldSecret()) {
      memory.noteSecret();
    }
    requests = new Requests(outlet, start.run(), reactor.state(0));
    AppRequest.AppDisplay display = start.display();
    screenSize = reactor.state(ScreenSize.of(display == null ? "" : display.size()));
    globals = Scope.global(this);
    Template root = Template.bare(0, Vocabulary.ROOT, source.main().place());
    Instance.mount(this, null, root, globals, "");
    finishTurn(true);
  }

  /** Takes the next input, and sends a patch if the page should change. */
  public void accept(long timeMillis, Input input) {
    sandbox.beginTurn(timeMillis);
    try {
      if (input instanceof Input.Act act) {
        holds.add(act.action());
      } else if (input instanceof Input.Reply reply) {
        requests.receive(reply);
      } else {
        screen.resendAll();
      }
    } catch (ScriptError error) {
      report(error);
    }
    finishTurn(!(input instanceof Input.Reply));
  }

  private void act(AppRequest.AppAction action) {

    // The page may be a moment behind, and act on something that has gone.
    Instance target = instances.get(action.node());
    if (target != null) {
      try {
        target.receive(action.name(), action.args());
      } catch (ScriptError error) {
        report(error);
      }
    }
  }

  private void finishTurn(boolean mustAnswer) {
    reactor.settle(memory::noticeMutations);
    for (AppRequest.AppAction action = holds.next(); action != null; action = holds.next()) {
      act(action);
      reactor.settle(memory::noticeMutations);
    }
    owesAnswer |= mustAnswer || holds.ack() != sentAck;
    if (!holds.isPageHeld() && (owesAnswer || screen.hasChanges())) {
      owesAnswer = false;
      sentAck = holds.ack();
      outlet.send(screen.takePatch(sentAck));
    }
  }

  public SavedSession save() {
    Map<String, String> values = Map.copyOf(memory.save());
    return new SavedSession(source.version(), holds.ack(), values, memory.mayHoldSecret());
  }

  /** Shows an error that belongs to no component on the page, such as a handler's. */
  public void report(ScriptError error) {
    if (ScriptError.ALREADY_TOLD.equals(error.place())) {
      return;
    }
    if (ScriptError.FOR_THE_USER.equals(error.place())) {
      root()
          .tell(
              "toast",
              Map.of("id", error.getMessage(), "tone", "error", "text", error.getMessage()));
      return;
    }
    ObjectNode mistake = Json.mapper().valueToTree(source.locate(error));
    screen.add(new AppUpdate.AppEffect("", "error", mistake));
  }

  /** Whether the token's rights reach a level. */
  public boolean hasRights(int level) {
    return start.user().path("rights").asInt() >= level;
  }

  public Instance root() {
    return requireNonNull(instances.get(""));
  }

  public Optional<Instance> instance(String key) {
    return Optional.ofNullable(instances.get(key));
  }

  Observer observer() {
    return observer;
  }

  public Input.Start start() {
    return start;
  }

  public AppSource source() {
    return source;
  }

  public Reactor reactor() {
    return reactor;
  }

  public Sandbox sandbox() {
    return sandbox;
  }

  public Memory memory() {
    return memory;
  }

  public Holds holds() {
    return holds;
  }

  public Requests requests() {
    return requests;
  }

  /** The names that every file of the app sees. */
  public Scope globals() {
    return globals;
  }

  public Cell<ScreenSize> screenSize() {
    return screenSize;
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  Screen screen() {
    return screen;
  }

  void register(Instance instance) {
    if (instances.size() >= MAX_INSTANCES && !instance.isStandIn()) {
      throw new ScriptError(
          "A page may have at most %d components. Show long lists in a List or a Table."
              .formatted(MAX_INSTANCES));
    }
    instances.put(instance.key(), instance);
  }

  void unregister(Instance instance) {
    if (instances.remove(instance.key(), instance)) {
      screen.remove(instance.key());
    }
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
