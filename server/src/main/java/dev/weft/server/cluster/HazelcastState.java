package dev.weft.server.cluster;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shared state in one Hazelcast map, partitioned by document. */
final class HazelcastState implements SharedState {
  static final String MAP = "weft.state";

  private static final Logger LOG = LoggerFactory.getLogger(HazelcastState.class);
  private static final int READ_TIMEOUT_MILLIS = 250;
  private static final long PAUSE_AFTER_FAILURE_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final int MAX_ENTRY_BYTES = 8 << 20;
  private static final int MAX_BYTES_IN_FLIGHT = 32 << 20;

  private final IMap<String, byte[]> map;
  private final IntSupplier memberCount;
  private final Semaphore bytesInFlight = new Semaphore(MAX_BYTES_IN_FLIGHT);
  private volatile long pausedUntilNanos = System.nanoTime();

  HazelcastState(HazelcastInstance hazelcast, IntSupplier memberCount) {
    map = hazelcast.getMap(MAP);
    this.memberCount = memberCount;
  }

  @Override
  public boolean hasOtherMembers() {
    return memberCount.getAsInt() > 1;
  }

  @Override
  public void put(String doc, String name, byte[] bytes) {
    int size = bytes.length;
    // Writes to a frozen member pile up, so past a bound they are dropped.
    if (size > MAX_ENTRY_BYTES || !bytesInFlight.tryAcquire(size)) {
      return;
    }
    try {
      map.setAsync(key(doc, name), bytes)
          .whenComplete((done, failure) -> bytesInFlight.release(size));
    } catch (RuntimeException leaving) {
      bytesInFlight.release(size);
      LOG.debug("State of {} was not shared", doc, leaving);
    }
  }

  @Override
  public Optional<byte[]> get(String doc, String name) {
    // A document has many entries. After one has timed out, the journal is quicker for the rest.
    if (System.nanoTime() - pausedUntilNanos < 0) {
      return Optional.empty();
    }
    try {
      CompletableFuture<byte[]> entry = map.getAsync(key(doc, name)).toCompletableFuture();
      return Optional.ofNullable(entry.get(READ_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS));
    } catch (ExecutionException | TimeoutException | RuntimeException failure) {
      pausedUntilNanos = System.nanoTime() + PAUSE_AFTER_FAILURE_NANOS;
      LOG.debug("Shared state of {} was not read", doc, failure);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    return Optional.empty();
  }

  @Override
  public void erase(String doc) {
    String suffix = key(doc, "");
    map.keySet().stream().filter(key -> key.endsWith(suffix)).forEach(map::delete);
  }

  /** The partitioning strategy looks only at what follows the at sign. */
  private static String key(String doc, String name) {
    return name + "@" + doc;
  }
}
