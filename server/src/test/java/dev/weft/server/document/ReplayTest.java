package dev.weft.server.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.grid.Commands;
import dev.weft.server.grid.Grid;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.MemoryJournal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Tables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final User ANN = new User("ann", "ann", Rights.BUILD);
  private static final User BOB = new User("bob", "Bob", Rights.BUILD);
  private static final Metrics METRICS = new Metrics();
  private static final String DOC = "grid";

  static Version<Grid> create(DocumentStore store, String doc, Table table) {
    Command create =
        new GridCommand.CreateGrid(
            table.infos(), table.rowCount(), TableImage.store(table, store.blobs(doc)));
    List<Submission> batch = List.of(new Submission(ANN, "create", create));
    return new Commit<>(GridKind.INSTANCE, doc, store, batch, 0)
        .run(store.load(GridKind.INSTANCE, doc))
        .version();
  }

  private static Object contents(Version<Grid> version) {
    Table table = version.state().table();
    return List.of(
        version.seq(),
        version.state().columnsMade(),
        version.state().trashed(),
        version.state().formatting(),
        version.state().undo().all(),
        table.infos(),
        table.order().slotCount(),
        Arrays.toString(Tables.slots(table)),
        Tables.rows(table));
  }

  @Property(tries = 15, seed = "6")
  void replayingTheLogEqualsTheLiveState(@ForAll long seed) {
    Random random = new Random(seed);
    Journal journal = new MemoryJournal();
    MemoryState shared = new MemoryState();
    DocumentStore store = new DocumentStore(journal, shared, METRICS);
    Version<Grid> live = create(store, DOC, Tables.random(random, 1 + random.nextInt(3000)));
    List<Version<Grid>> past = new ArrayList<>();

    for (int round = 0; round < 30; round++) {
      List<Submission> batch = new ArrayList<>();
      for (int i = random.nextInt(60); i >= 0; i--) {
        Table table = live.state().table();
        Command command =
            i % 4 == 0
                ? Commands.randomOfAnyKind(random, table, live.seq(), store.blobs(DOC))
                : Commands.random(random, table);
        batch.add(new Submission(random.nextBoolean() ? ANN : BOB, round + "-" + i, command));
      }
      live = new Commit<>(GridKind.INSTANCE, DOC, store, batch, 0).run(live).version();
      past.add(live);
      switch (random.nextInt(8)) {
        case 0 -> store.checkpoint(GridKind.INSTANCE, DOC, live);
        case 1, 2 -> store.share(DOC, live);
        default -> {}
      }
    }

    for (SharedState copy : List.of(shared, SharedState.NONE)) {
      assertThat(contents(new DocumentStore(journal, copy, METRICS).load(GridKind.INSTANCE, DOC)))
          .isEqualTo(contents(live));
    }
    Version<Grid> start = new Version<>(Grid.EMPTY, 0, Tail.EMPTY);
    assertThat(contents(store.catchUp(GridKind.INSTANCE, DOC, start, Long.MAX_VALUE)))
        .isEqualTo(contents(live));
    Version<Grid> then = past.get(random.nextInt(past.size()));
    assertThat(contents(store.loadAt(GridKind.INSTANCE, DOC, then.seq())))
        .isEqualTo(contents(then));
  }

  @Test
  void anUndoReadsWhatCameBeforeACheckpointFromTheJournal() {
    DocumentStore store = new DocumentStore(new MemoryJournal(), SharedState.NONE, METRICS);
    Version<Grid> created = create(store, DOC, Tables.random(new Random(1), 10));
    List<Submission> edits = new ArrayList<>();
    edits.add(new Submission(ANN, "free", Commands.setCell(1, "c1", "x")));
    edits.add(new Submission(ANN, "overwritten", Commands.setCell(2, "c1", "x")));
    for (int i = 0; i < 600; i++) {
      edits.add(new Submission(BOB, "edit " + i, Commands.setCell(i == 0 ? 2 : 3, "c1", "y")));
    }
    store.checkpoint(
        GridKind.INSTANCE,
        DOC,
        new Commit<>(GridKind.INSTANCE, DOC, store, edits, 0).run(created).version());

    List<Submission> undoing =
        List.of(
            new Submission(ANN, "1", Commands.UNDO),
            new Submission(ANN, "2", new GridCommand.SkipChange(3)),
            new Submission(ANN, "3", Commands.UNDO));
    Commit.Result<Grid> result =
        new Commit<>(GridKind.INSTANCE, DOC, store, undoing, 0)
            .run(store.load(GridKind.INSTANCE, DOC));

    assertThat(result.outcomes().get(0).problem().message()).contains("later change by 'Bob'");
    assertThat(Tables.row(result.version().state().table(), 0))
        .isEqualTo(Tables.row(created.state().table(), 0));
  }

  @Test
  void aTakeoverReadsTheClustersCopyAndNotTheJournals() {
    List<Long> readAfter = new ArrayList<>();
    Journal journal =
        new MemoryJournal() {
          @Override
          public synchronized List<StoredEvent> events(String doc, long afterSeq, int limit) {
            readAfter.add(afterSeq);
            return super.events(doc, afterSeq, limit);
          }

          @Override
          public synchronized Optional<byte[]> blob(String doc, String name) {
            throw new AssertionError("The cluster has " + name);
          }
        };
    MemoryState shared = new MemoryState();
    DocumentStore first = new DocumentStore(journal, shared, METRICS);
    Version<Grid> created = create(first, DOC, Tables.random(new Random(1), 10));
    first.share(DOC, created);
    readAfter.clear();

    Version<Grid> loaded = new DocumentStore(journal, shared, METRICS).load(GridKind.INSTANCE, DOC);

    assertThat(contents(loaded)).isEqualTo(contents(created));
    assertThat(readAfter).containsExactly(1L);
  }

  @Test
  void aDamagedBlobIsReportedInsteadOfRead() {
    Journal journal = new MemoryJournal();
    BlobStore blobs = new DocumentStore(journal, SharedState.NONE, METRICS).blobs(DOC);
    String name = blobs.put(new byte[] {1, 2, 3});
    journal.putBlob(DOC, name, new byte[] {1, 2, 4});

    assertThatThrownBy(() -> blobs.get(name))
        .hasMessageContaining("damaged")
        .hasMessageContaining(name);
  }

  @Test
  void aSweepErasesAbandonedImportsAndNoGrid() {
    Journal journal = new MemoryJournal();
    DocumentStore store = new DocumentStore(journal, SharedState.NONE, METRICS);
    create(store, DOC, Tables.random(new Random(1), 10));
    store.blobs("abandoned").put(new byte[1]);
    Instant later = Instant.now().plusSeconds(60);

    store.sweep(later);

    assertThat(journal.docsWithBlobsBefore(later)).containsExactly(DOC);
  }
}
