package dev.weft.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand.SetTrashed;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineEntry;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.User;
import dev.weft.server.grid.Commands;
import dev.weft.server.grid.Grid;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.MemoryJournal;
import dev.weft.server.replay.Verifier;
import dev.weft.server.table.Table;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimelineTest {
  private static final String DOC = "grid";
  private static final List<User> USERS =
      List.of(new User("ann", "Ann", 8), new User("bob", "Bob", 8));

  private static List<TimelineEntry> all(
      Timeline<Grid> timeline, String user, String column, Long row, String since) {
    List<TimelineEntry> entries = new ArrayList<>();
    for (Long before = null; ; before = entries.get(entries.size() - 1).seq()) {
      TimelineAnswer page =
          timeline.entries(
              new ReadTimeline(null, before, 7, user, column, row, since, null), Set.of());
      entries.addAll(page.entries());
      if (!page.more()) {
        return entries;
      }
    }
  }

  @Property(tries = 12, seed = "11")
  void theIndexFindsWhatReadingEverythingFindsAndACellsHistoryHasEveryChange(@ForAll long seed) {
    Random random = new Random(seed);
    Journal journal = new MemoryJournal();
    DocumentStore store = DocumentStore.alone(journal);
    List<Version<Grid>> versions =
        new ArrayList<>(List.of(ReplayTest.create(store, DOC, Tables.random(random, 8))));
    Version<Grid> live = versions.get(0);
    for (int i = 0; i < 200; i++) {
      Command command =
          Commands.randomOfAnyKind(random, live.state().table(), live.seq(), store.blobs(DOC));
      if (!(command instanceof SetTrashed)) {
        List<Submission> batch =
            List.of(new Submission(USERS.get(random.nextInt(2)), "c" + i, command));
        live = new Commit<>(GridKind.INSTANCE, DOC, store, batch, 1000L * i).run(live).version();
        if (live.seq() > versions.size()) {
          versions.add(live);
        }
      }
    }
    Timeline<Grid> scanning = new Timeline<>(store, GridKind.INSTANCE, DOC, live);
    // Out of order, as two owners may write them, so that some indexes overlap.
    random
        .ints(5, 0, versions.size())
        .forEach(at -> store.checkpoint(GridKind.INSTANCE, DOC, versions.get(at)));
    Timeline<Grid> indexed = new Timeline<>(store, GridKind.INSTANCE, DOC, live);

    assertThat(Verifier.one(journal, DOC, null).fault()).isNull();
    assertThat(all(indexed, null, null, null, null)).hasSize((int) live.seq());
    assertThat(indexed.overview()).isEqualTo(scanning.overview());
    for (int round = 0; round < 12; round++) {
      String user = random.nextInt(3) == 0 ? "bob" : null;
      String column = random.nextBoolean() ? "c" + (1 + random.nextInt(4)) : null;
      Long row = random.nextBoolean() ? Long.valueOf(1 + random.nextInt(8)) : null;
      String since = random.nextInt(3) == 0 ? "1970-01-01T00:01:40Z" : null;
      assertThat(all(indexed, user, column, row, since))
          .isEqualTo(all(scanning, user, column, row, since));
    }
    for (long row = 1; row <= 8; row++) {
      assertThat(all(indexed, null, "c1", row, null))
          .map(TimelineEntry::seq)
          .containsAll(changesOf(versions, row));
    }
  }

  private static List<Long> changesOf(List<Version<Grid>> versions, long row) {
    List<Long> seqs = new ArrayList<>();
    Object before = null;
    for (Version<Grid> version : versions) {
      Table table = version.state().table();
      Object value =
          table.hasRow(row) && table.hasColumn("c1")
              ? Values.toJson(table.column("c1").get(Table.slotOf(row)))
              : null;
      if (!Objects.equals(value, before)
          && !(before == null && NullNode.getInstance().equals(value))) {
        seqs.add(version.seq());
      }
      before = value;
    }
    return seqs;
  }
}
