package dev.weft.server.app.tracing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppMistake;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.app.Input;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Lifetime;
import dev.weft.server.app.Observer;
import dev.weft.server.app.Outlet;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.Session;
import dev.weft.server.app.components.Library;
import dev.weft.server.app.forms.ValueChange;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import dev.weft.server.trace.Entries;
import dev.weft.server.trace.Masker;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Runs a session, and makes a step of each input once the page has had its answer. */
public final class Tracer {
  private final AppSource source;
  private final Outlet outlet;
  private final Consumer<Trace.TraceStep> steps;
  private final Entries entries = new Entries();
  private final Masker masker = new Masker();
  private final Veil veil = new Veil(masker);
  private final Coinages coinages;
  private final Variables variables;
  private final PageNews news = new PageNews(entries);
  private final Calls calls;
  private @Nullable Session session;

  /** Those that began while the session held a secret, and may still have it while they wait. */
  private int handlersWithSecrets;

  // Of the current step.
  private final List<AppUpdate.AppPatch> patches = new ArrayList<>();
  private final List<JsonNode> bodies = new ArrayList<>();
  private final List<Runnable> completions = new ArrayList<>();
  private @Nullable Integer cause;
  private @Nullable Integer lastHandler;

  public Tracer(AppSource source, Outlet outlet, Consumer<Trace.TraceStep> steps) {
    this.source = source;
    this.outlet = outlet;
    this.steps = steps;
    coinages = new Coinages(source, masker);
    variables = new Variables(coinages::check);
    calls = new Calls(entries, masker, source.config().path("api"));
  }

  /** The caller must close the session. */
  public Session start(long millis, Input.Start start, long seed) {
    String text = (start.saved() == null ? "Opened " : "Carried on at ") + start.path();
    cause = entries.add(null, "start", text, Entries.details().put("version", source.version()));
    Session started =
        new Session(source, Library.VOCABULARY, new Ports(), millis, start, new Listener(), seed);
    session = started;
    started.root().offer((ValueChange.Listener) this::noteValue);
    started.sandbox().onOutput(coinages::noteOutput);
    finishStep(millis, start);
    return started;
  }

  public void accept(long millis, Input input) {
    Session running = requireNonNull(session);
    if (input instanceof Input.Report told) {
      if (told.report() instanceof PageReport.Gesture gesture
          && gesture.kind() == PageReport.GestureKind.FILL
          && !veil.isDown()) {
        gesture.values().forEach(coinages::learnTyped);
      }
      PageReport report = masker.mask(told.report(), veil.isDown());
      entries.addReport(report);
      steps.accept(Trace.TraceStep.of(millis, report, entries.take(UnaryOperator.identity())));
      return;
    }
    Input recorded = input;
    if (input instanceof Input.Act act) {
      Optional<Instance> target = running.instance(act.action().node());
      recorded = new Input.Act(veil.pass(act.action(), target));
      cause = noteAction(act.action().name(), target);
    } else if (input instanceof Input.Reply reply) {
      cause = calls.answered(reply);
    } else {
      cause = entries.add(null, "start", "Connected again", Entries.details());
    }
    coinages.setHoldsSecret(holdsSecret());
    try {
      running.accept(millis, input);
    } catch (RuntimeException | StackOverflowError failure) {
      entries.add(
          cause,
          Entries.ERROR,
          "The session broke down: " + failure.getClass().getSimpleName(),
          Entries.details());
      steps.accept(
          new Trace.TraceStep(
              millis, treeOf(recorded), null, entries.take(masker::mask), List.of(), null));
      throw failure;
    }
    finishStep(millis, recorded);
  }

  private boolean holdsSecret() {
    return veil.coversSomething()
        || handlersWithSecrets > 0
        || (!masker.isIdle() && variables.anyMatch(value -> !masker.mask(value).equals(value)));
  }

  private int noteAction(String name, Optional<Instance> target) {
    String component = target.map(Tracer::nameOf).orElse("a component that has gone");
    return entries.add(
        entries.lastInteraction(), "action", name + " " + component, Entries.details());
  }

  /** Files are a kind of value, so any component that holds some is traced with them. */
  private void noteValue(ValueChange change) {
    boolean hidden = change.sensitive() || veil.isDown();
    String label = hidden ? Trace.MASK : change.label();
    String component = change.input().template().type();
    ObjectNode details =
        Entries.details()
            .put("component", component)
            .put("name", change.name())
            .put("label", label);
    details.put("by", change.cause().name().toLowerCase(Locale.ROOT));
    for (JsonNode item : change.value()) {
      if (!hidden
          && item instanceof ObjectNode file
          && UploadedFile.at(file.path("url").asText()).isPresent()) {
        details.withArrayProperty("files").add(file.deepCopy().retain("name", "size", "type"));
      }
    }
    entries.add(
        cause,
        Entries.VALUE_CHANGE,
        "%s [%s] %s".formatted(component, change.name(), Json.text(label)),
        details);
  }

  private static String nameOf(Instance instance) {
    Template tag = instance.template();
    String label =
        tag.constant("label")
            .or(() -> Optional.ofNullable(tag.id()))
            .map(text -> " [" + text + "]")
            .orElse("");
    return tag.type() + label;
  }

  private void finishStep(long millis, Input input) {
    Session running = requireNonNull(session);
    Integer last = lastHandler == null ? cause : lastHandler;
    Optional<AppUpdate.AppPatch> patch = veil.pass(patches, running);
    ObjectNode recorded = treeOf(input);
    coinages.learn(recorded);
    coinages.checkOutputs(running.sandbox());
    bodies.forEach(coinages::check);
    if (!veil.isDown()) {
      variables.noteChanges(running, entries, last);
    }
    completions.forEach(Runnable::run);
    patch.ifPresent(shown -> news.note(shown, last));
    steps.accept(
        new Trace.TraceStep(
            millis,
            recorded,
            null,
            entries.take(masker::mask),
            calls.take(),
            patch.map(masker::mask).orElse(null)));
    patches.clear();
    bodies.clear();
    completions.clear();
    lastHandler = null;
  }

  /** Only what users and other hosts sent is masked, so that the rest still reads as an input. */
  private ObjectNode treeOf(Input input) {
    if (input instanceof Input.Reply reply) {
      // A body can be large, and is not copied.
      ObjectNode tree =
          Entries.details()
              .put("type", Json.tagOf(Input.Reply.class))
              .put("request", reply.request());
      Response response = reply.response();
      ObjectNode answer = tree.putObject("response").put("status", response.status());
      answer.set(
          "body",
          masker.mask(response.body().isMissingNode() ? NullNode.getInstance() : response.body()));
      answer.set(
          "headers", calls.withoutCredentials(Json.mapper().valueToTree(response.headers())));
      return tree;
    }
    ObjectNode tree = Json.mapper().valueToTree(input);
    if (tree.get("action") instanceof ObjectNode action) {
      action.set("args", masker.mask(action.path("args")));
    }
    return tree;
  }

  private final class Listener implements Observer {
    @Override
    public void declared(String key, String name, Cell<Value> variable, Lifetime lifetime) {
      variables.watch(key, name, variable, lifetime);
    }

    @Override
    public Future<Value> handle(Instance owner, String event, Supplier<Future<Value>> handler) {
      AppMistake place = source.locate(new ScriptError("", owner.template().place()));
      String text = event + " " + nameOf(owner);
      ObjectNode details = Entries.details().put("file", place.file()).put("line", place.line());
      Integer outer = cause;
      int id = entries.add(outer, "handler:start", text, details);
      cause = id;
      lastHandler = id;
      int withSecret = coinages.holdsSecret() ? 1 : 0;
      handlersWithSecrets += withSecret;
      try {
        return handler
            .get()
            .onComplete(outcome -> handlersWithSecrets -= withSecret)
            .onComplete(
                outcome ->
                    completions.add(
                        () ->
                            entries.add(
                                id,
                                outcome.failed() ? "handler:error" : "handler:complete",
                                text,
                                Entries.details())));
      } finally {
        cause = outer;
      }
    }
  }

  private final class Ports implements Outlet {
    @Override
    public void send(AppUpdate.AppPatch patch) {
      outlet.send(patch);
      patches.add(patch);
    }

    @Override
    public void request(long id, Request request) {
      outlet.request(id, request);
      calls.made(id, request, cause);
      // A handler may have changed a form's data in place, which is no output of its own.
      if (request instanceof Request.Fetch fetch && fetch.body() != null) {
        bodies.add(fetch.body());
      }
    }

    @Override
    public void cancel(long id) {
      outlet.cancel(id);
      calls.cancelled(id);
    }
  }
}
