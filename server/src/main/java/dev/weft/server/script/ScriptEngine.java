package dev.weft.server.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Source;

/** What all sandboxes of a process share: parsed code, and the watchdog that stops runaways. */
public final class ScriptEngine {
  private static final long WATCH_MILLIS = 100;

  /** Starting GraalJS takes a second, so it waits for the first sandbox. */
  private static final class Shared {
    static final ScriptEngine INSTANCE = new ScriptEngine();
  }

  private final Engine engine;
  private final Set<Watchdog> running = ConcurrentHashMap.newKeySet();

  final Source runtime = resource("runtime.js");
  final Source helpers = resource("helpers.js");

  private ScriptEngine() {
    System.setProperty("polyglotimpl.AttachLibraryFailureAction", "ignore");
    engine = Engine.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build();
    // An interrupt waits for its script to stop, so each gets a thread of its own.
    ExecutorService interrupts =
        Executors.newCachedThreadPool(new DefaultThreadFactory("weft-interrupt", true));
    var unused =
        Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("weft-watchdog", true))
            .scheduleWithFixedDelay(
                () -> running.forEach(watchdog -> watchdog.check(interrupts)),
                WATCH_MILLIS,
                WATCH_MILLIS,
                TimeUnit.MILLISECONDS);
  }

  static ScriptEngine shared() {
    return Shared.INSTANCE;
  }

  Context newContext(ZoneId zone) {
    return Context.newBuilder("js")
        .engine(engine)
        .allowHostAccess(HostAccess.NONE)
        .allowExperimentalOptions(true)
        .option("js.allow-eval", "false")
        .option("js.load", "false")
        .option("js.print", "false")
        .option("js.console", "false")
        .option("js.graal-builtin", "false")
        .timeZone(zone)
        .build();
  }

  Watchdog watch(Context context) {
    return new Watchdog(context, running);
  }

  private static Source resource(String name) {
    try (InputStream in = requireNonNull(ScriptEngine.class.getResourceAsStream(name))) {
      return Source.newBuilder("js", new String(in.readAllBytes(), UTF_8), name).buildLiteral();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
