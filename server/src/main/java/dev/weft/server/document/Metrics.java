package dev.weft.server.document;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.server.table.ArrowMemory;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a node reports at {@code /metrics}. */
public final class Metrics {
  private static final Duration[] BUCKETS =
      LongStream.of(1, 2, 5, 10, 25, 50, 100, 250, 1000, 5000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Counter accepted = commands("accepted");
  private final Map<Code, Counter> rejected = new EnumMap<>(Code.class);
  private final Timer commits = timer("weft.commit", "From deciding a batch to having it on disk");
  private final Timer fanOuts =
      timer("weft.fanout", "Writing one round of messages to its sockets");
  private final Counter frames = counter("weft.frames.received", "Snapshots and diffs from owners");
  private final Counter sharedLoads = loads("cluster");
  private final Counter journalLoads = loads("journal");
  private final AtomicInteger sockets = new AtomicInteger();
  private final AtomicInteger documents = new AtomicInteger();

  public Metrics() {
    for (Code code : Code.values()) {
      rejected.put(code, commands(code.wireName()));
    }
    gauge("weft.sockets", "Open WebSockets", sockets::get);
    gauge("weft.documents.open", "Documents held in memory", documents::get);
    gauge("weft.arrow.memory.bytes", "Memory that tables take", ArrowMemory::usedBytes);
    gauge("weft.arrow.budget.bytes", "Memory that tables may take", ArrowMemory::budgetBytes);
    new JvmMemoryMetrics().bindTo(registry);
  }

  public void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }

  public AtomicInteger sockets() {
    return sockets;
  }

  public void fannedOut(long nanos) {
    fanOuts.record(nanos, TimeUnit.NANOSECONDS);
  }

  /** In the text format of Prometheus. */
  public String scrape() {
    return registry.scrape();
  }

  AtomicInteger documents() {
    return documents;
  }

  void commandAnswered(@Nullable Problem problem) {
    (problem == null ? accepted : requireNonNull(rejected.get(problem.code()))).increment();
  }

  void committed(long nanos) {
    commits.record(nanos, TimeUnit.NANOSECONDS);
  }

  void frameReceived() {
    frames.increment();
  }

  void loaded(boolean fromCluster) {
    (fromCluster ? sharedLoads : journalLoads).increment();
  }

  private Counter commands(String outcome) {
    return counter("weft.commands", "Commands routed by this node", "outcome", outcome);
  }

  private Counter loads(String source) {
    return counter("weft.documents.loaded", "Documents loaded", "source", source);
  }

  private Counter counter(String name, String description, String... tags) {
    return Counter.builder(name).description(description).tags(tags).register(registry);
  }

  private Timer timer(String name, String description) {
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }
}
