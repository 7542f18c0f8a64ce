package dev.weft.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Command;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.rules.Looks;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import dev.weft.server.view.Frame;
import dev.weft.server.view.HeldWindow;
import dev.weft.server.view.Selection;
import dev.weft.server.view.ViewPlan;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Clients work through a storm. More seeds: {@code mvn test -Dtest=SimulationTest
 * -Dweft.seeds=100000}; one seed again: {@code -Dweft.firstSeed=N -Dweft.seeds=1}.
 */
class SimulationTest {
  private static final String DOC = "grid";
  private static final long COUNTER_ROW = 1;
  private static final int COMMANDS_PER_CLIENT = 12;
  private static final List<View> VIEWS =
      List.of(
          View.ALL,
          new View(List.of(new View.Sort("c2", true)), null, null, null),
          new View(List.of(new View.Sort("c1", false)), null, "1", null));

  @Test
  void everyAcknowledgedCommandIsLoggedOnceAndAllClientsConverge() {
    long first = Long.getLong("weft.firstSeed", 0);
    long acknowledged = 0;
    long seeds = Long.getLong("weft.seeds", 300);
    for (long seed = first; seed < first + seeds; seed++) {
      try {
        acknowledged += new Run(seed).check();
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Seed " + seed + ": " + failure.getMessage(), failure);
      }
    }
    assertThat(acknowledged).isGreaterThan(seeds * COMMANDS_PER_CLIENT);
  }

  private static final class Run {
    private final SimulatedCluster cluster;
    private final Random random;
    private final DocumentStore truth;
    private final Map<Long, Table> tables = new HashMap<>();
    private final Map<String, Long> acknowledged = new HashMap<>();
    private final List<HeldWindow> windows = new ArrayList<>();
    private final List<Throwable> violations = new ArrayList<>();
    private int increments;
    private int finishedClients;

    Run(long seed) {
      cluster = new SimulatedCluster(seed);
      random = cluster.random;
      truth = cluster.truth();
      TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT, ColumnType.INTEGER));
      LongStream.range(0, 12).forEach(row -> builder.addRow("row " + row, row));
      ReplayTest.create(truth, DOC, builder.build());
    }

    int check() {
      int clients = 2 * SimulatedCluster.NODES;
      for (int client = 0; client < clients; client++) {
        int node = client % SimulatedCluster.NODES;
        User user = new User("user" + client, "", Rights.EDIT);
        cluster.after(random.nextInt(3000), node, () -> watch(node));
        cluster.after(0, node, () -> next(user, COMMANDS_PER_CLIENT));
      }
      cluster.storm(20_000);
      cluster.run(70_000);

      assertThat(violations).isEmpty();
      assertThat(finishedClients).isEqualTo(clients);
      List<StoredEvent> log = cluster.journal.events(DOC, 1, Integer.MAX_VALUE);
      assertThat(log).extracting(StoredEvent::commandId).doesNotHaveDuplicates();
      assertThat(log.stream().collect(Collectors.toMap(StoredEvent::commandId, StoredEvent::seq)))
          .containsAllEntriesOf(acknowledged);
      long head = cluster.journal.head(DOC);
      assertThat(counterAt(head)).isEqualTo(increments);
      assertThat(windows).allSatisfy(window -> assertThat(window.seq()).isEqualTo(head));
      return acknowledged.size();
    }

    /** Reads the counter, then either adds one to it or edits some other row. */
    private void next(User user, int remaining) {
      if (remaining == 0) {
        finishedClients++;
        return;
      }
      long floor = cluster.journal.head(DOC);
      Window first = new Window(0, 1);
      retry(
          router -> router.ask(DOC, new Question.Rows(View.ALL, first, null)),
          answer -> {
            Http.Page page = Json.read(answer.result(), Http.Page.class);
            assertThat(page.seq()).as("a read is never stale").isGreaterThanOrEqualTo(floor);
            assertThat(HeldWindow.textOf(page)).isEqualTo(expected(View.ALL, first, page.seq()));
            send(user, remaining, counterAt(page.seq()));
          });
    }

    private void send(User user, int remaining, long seen) {
      boolean increment = random.nextBoolean();
      long row = 2L + random.nextInt(14);
      Command other =
          switch (random.nextInt(5)) {
            case 0 -> Commands.deleteRow(row);
            case 1 -> Commands.insertRow(row, "c2", random.nextInt(30));
            default -> Commands.setCell(row, "c2", random.nextInt(30));
          };
      Command command = increment ? Commands.setCell(COUNTER_ROW, "c2", seen + 1, seen) : other;
      Submission submission = new Submission(user, user.id() + "-" + remaining, command);
      retry(
          router -> router.submit(DOC, submission),
          outcome -> {
            if (outcome.succeeded()) {
              acknowledged.put(submission.commandId(), outcome.result().seq());
              increments += increment ? 1 : 0;
            } else if (increment) {
              assertThat(counterAt(cluster.journal.head(DOC)))
                  .as("a conflict is real")
                  .isGreaterThan(seen);
            }
            next(user, remaining - 1);
          });
    }

    /** Tries any node until there is a definite answer. */
    private <T> void retry(Function<Router, Future<T>> call, Consumer<AsyncResult<T>> then) {
      int node = random.nextInt(SimulatedCluster.NODES);
      Handler<AsyncResult<T>> onOutcome =
          outcome -> {
            if (outcome.failed() && Problems.of(outcome.cause()).code() == Code.UNAVAILABLE) {
              retry(call, then);
            } else {
              recordViolation(() -> then.accept(outcome));
            }
          };
      cluster.after(
          random.nextInt(300),
          node,
          () -> call.apply(cluster.routers.get(node)).onComplete(onOutcome));
    }

    /** Each message must leave the window exactly as the grid was at that message's seq. */
    private void watch(int node) {
      Subject subject =
          new Subject(
              DOC, VIEWS.get(random.nextInt(VIEWS.size())), new Window(random.nextInt(2) * 4, 5));
      HeldWindow held = new HeldWindow();
      windows.add(held);
      Subscription[] subscription = new Subscription[1];
      Subscriber subscriber =
          new Subscriber() {
            @Override
            public boolean deliver(byte[] json) {
              if (random.nextInt(20) == 0) {
                cluster.after(random.nextInt(2000), node, () -> subscription[0].resume());
                return false;
              }
              recordViolation(
                  () -> {
                    held.apply(json);
                    assertThat(held.text())
                        .isEqualTo(expected(subject.view(), subject.window(), held.seq()));
                  });
              return true;
            }

            @Override
            public void end(Problem problem) {
              violations.add(new Refusal(problem));
            }
          };
      subscription[0] = cluster.routers.get(node).subscribe(subject, subscriber);
    }

    /** The code under test catches what its callbacks throw. */
    private void recordViolation(Runnable check) {
      try {
        check.run();
      } catch (AssertionError | RuntimeException violation) {
        violations.add(violation);
      }
    }

    private Table tableAt(long seq) {
      assertThat(seq)
          .as("nothing is shown before it is stored")
          .isLessThanOrEqualTo(cluster.journal.head(DOC));
      return tables.computeIfAbsent(
          seq, at -> truth.loadAt(GridKind.INSTANCE, DOC, at).state().table());
    }

    private long counterAt(long seq) {
      return (Long) tableAt(seq).column(1).get(Table.slotOf(COUNTER_ROW));
    }

    private String expected(View view, Window window, long seq) {
      Table table = tableAt(seq);
      ViewPlan plan = new ViewPlan(view, table);
      return HeldWindow.textOf(
          new Frame(seq, table, plan, Selection.around(table, plan, window, 0), Looks.NONE).page());
    }
  }
}
