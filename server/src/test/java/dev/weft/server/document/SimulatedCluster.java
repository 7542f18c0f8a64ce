package dev.weft.server.document;

import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.cluster.Placement;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.JournalException;
import dev.weft.server.journal.MemoryJournal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.lang.reflect.InvocationHandler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Real routers and owners on one thread, with seeded time, network, database and placement. While
 * it is stormy, messages are lost, repeated and late, commits fail before or after writing, nodes
 * freeze and forget, and no two nodes need agree on who owns what.
 */
final class SimulatedCluster {
  static final int NODES = 3;

  private static final Metrics METRICS = new Metrics();

  private record Task(long dueMillis, long order, int node, Runnable action) {}

  final Random random;
  final Journal journal = new MemoryJournal();
  final List<Router> routers = new ArrayList<>();

  private final MemoryState shared = new MemoryState();
  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::dueMillis).thenComparingLong(Task::order));
  private final Owner[] owners = new Owner[NODES];
  private final Placement[] placements = new Placement[NODES];
  private final long[] frozenUntilMillis = new long[NODES];
  private final int[] restarts = new int[NODES];
  private long nowMillis;
  private long taskCount;
  private boolean stormy;

  SimulatedCluster(long seed) {
    random = new Random(seed);
    for (int node = 0; node < NODES; node++) {
      int self = node;
      placements[node] = doc -> "0";
      Link toOwners = link(self, (to, messages) -> owners[to].receive("" + self, messages));
      routers.add(new Router(toOwners, () -> placements[self], scheduler(self), METRICS));
      startOwner(node);
      every(Router.TICK_MILLIS, node, routers.get(node)::tick);
      every(Owner.TICK_MILLIS, node, () -> owners[self].tick());
    }
  }

  /** A store that sees the journal as it is, with no faults. */
  DocumentStore truth() {
    return new DocumentStore(journal, SharedState.NONE, METRICS);
  }

  void after(long delayMillis, int node, Runnable action) {
    tasks.add(new Task(nowMillis + delayMillis, taskCount++, node, action));
  }

  void storm(long millis) {
    stormy = true;
    for (long end = nowMillis + millis; nowMillis < end; run(random.nextInt(2000))) {
      int node = random.nextInt(NODES);
      String owner = "" + random.nextInt(NODES);
      switch (random.nextInt(6)) {
        case 0 -> frozenUntilMillis[node] = nowMillis + random.nextInt(20_000);
        case 1 -> startOwner(node);
        case 2 -> shared.entries.keySet().removeIf(entry -> random.nextBoolean());
        default -> placements[node] = doc -> owner;
      }
    }
    stormy = false;
    Arrays.fill(placements, (Placement) doc -> "1");
  }

  void run(long millis) {
    long end = nowMillis + millis;
    while (tasks.element().dueMillis() <= end) {
      Task task = tasks.remove();
      nowMillis = task.dueMillis();
      if (frozenUntilMillis[task.node()] > nowMillis) {
        after(frozenUntilMillis[task.node()] - nowMillis, task.node(), task.action());
      } else {
        task.action().run();
      }
    }
    nowMillis = Math.max(nowMillis, end);
  }

  /** The owner that it replaces still finishes its commits, but is not heard from again. */
  private void startOwner(int node) {
    int generation = ++restarts[node];
    Link toRouters = link(node, (to, messages) -> routers.get(to).receive("" + node, messages));
    Link whileAlive =
        (to, message) -> {
          if (restarts[node] == generation) {
            toRouters.send(to, message);
          }
        };
    DocumentStore store = new DocumentStore(faultyJournal(), shared, METRICS);
    Predicate<String> isPlacedHere = doc -> placements[node].ownerOf(doc).equals("" + node);
    owners[node] = new Owner(whileAlive, store, scheduler(node), METRICS, isPlacedHere);
  }

  private void every(long millis, int node, Runnable action) {
    after(
        millis,
        node,
        () -> {
          action.run();
          every(millis, node, action);
        });
  }

  private boolean faults(int percent) {
    return stormy && random.nextInt(100) < percent;
  }

  private Link link(int from, BiConsumer<Integer, List<Wire>> receiver) {
    return (node, message) -> {
      int to = Integer.parseInt(node);
      int copies = faults(4) ? 0 : faults(4) ? 2 : 1;
      for (int copy = 0; copy < copies; copy++) {
        Wire sent = from == to ? message : Json.read(Json.bytes(message), Wire.class);
        after(faults(6) ? random.nextInt(4000) : 1, to, () -> receiver.accept(to, List.of(sent)));
      }
    };
  }

  private Scheduler scheduler(int node) {
    return new Scheduler() {
      @Override
      public <T> Future<T> offload(Lane lane, Callable<T> work) {
        Promise<T> promise = Promise.promise();
        SimulatedCluster.this.after(
            random.nextInt(30),
            node,
            () -> {
              Future<T> result = attempt(work);
              SimulatedCluster.this.after(random.nextInt(30), node, () -> promise.handle(result));
            });
        return promise.future();
      }

      @Override
      public void after(long delayMillis, Runnable action) {
        SimulatedCluster.this.after(delayMillis, node, action);
      }

      @Override
      public long elapsedMillis() {
        return nowMillis;
      }

      @Override
      public long wallMillis() {
        return nowMillis;
      }
    };
  }

  private static <T> Future<T> attempt(Callable<T> work) {
    try {
      return Future.succeededFuture(work.call());
    } catch (JournalException | Refusal expected) {
      return Future.failedFuture(expected);
    } catch (Exception bug) {
      throw new AssertionError(bug);
    }
  }

  private Journal faultyJournal() {
    InvocationHandler calls =
        (proxy, method, arguments) -> {
          if (faults(2)) {
            throw new JournalException("Simulated: it failed before it began.");
          }
          if (faults(10)) {
            // Other nodes act between two of this one's calls.
            run(random.nextInt(40));
          }
          Object result = method.invoke(journal, arguments);
          if (faults(3)) {
            throw new JournalException("Simulated: it was done, but the answer was lost.");
          }
          return result;
        };
    return (Journal)
        java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Journal.class}, calls);
  }
}
