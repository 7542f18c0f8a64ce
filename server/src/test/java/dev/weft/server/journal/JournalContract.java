package dev.weft.server.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.journal.Journal.Append;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every journal must do. */
abstract class JournalContract {
  protected Journal journal;

  /** Opens this test's storage. It is empty the first time. */
  protected abstract Journal open();

  @BeforeEach
  void openJournal() {
    journal = open();
  }

  @AfterEach
  void closeJournal() {
    journal.close();
  }

  static StoredEvent event(long seq, String commandId) {
    return new StoredEvent(
        seq, 1_800_000_000_000L + seq, "ann", commandId, "{\"text\":\"Zürich '東京' \\u0000 😀\"}");
  }

  boolean append(String doc, StoredEvent... events) {
    return journal.append(new Append(doc, List.of(events), null));
  }

  static <T> List<T> inParallel(int count, IntFunction<T> work) {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      return IntStream.range(0, count)
          .mapToObj(i -> CompletableFuture.supplyAsync(() -> work.apply(i), threads))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .toList();
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void eventsComeBackInOrderAfterReopening() {
    append("a", event(1, "x"), event(2, "y"));
    append("b", event(1, "x"));
    append("a", event(3, "z"));
    journal.close();
    journal = open();

    assertThat(journal.events("a", 0, 10))
        .containsExactly(event(1, "x"), event(2, "y"), event(3, "z"));
    assertThat(journal.events("a", 1, 1)).containsExactly(event(2, "y"));
    assertThat(List.of(journal.head("a"), journal.head("b"), journal.head("c")))
        .containsExactly(3L, 1L, 0L);
  }

  @Test
  void aTakenSeqOrCommandWritesNothingAtAll() {
    journal.append(new Append("a", List.of(event(1, "x")), "first"));

    assertThat(journal.append(new Append("a", List.of(event(1, "y"), event(2, "z")), "lost")))
        .isFalse();
    assertThat(journal.append(new Append("a", List.of(event(2, "y"), event(3, "x")), "lost")))
        .isFalse();
    assertThat(journal.summary("a")).contains(new Journal.Summary(1, "first"));
  }

  @Test
  void aCommandIsKnownByItsUserAndId() {
    StoredEvent bobs = new StoredEvent(2, 0, "bob", "x", "{}");

    assertThat(append("a", event(1, "x"), bobs)).isTrue();
    assertThat(journal.eventsOf("a", List.of(bobs.key(), new CommandKey("bob", "y"))))
        .containsExactly(bobs);
    assertThat(journal.eventsOf("b", List.of(bobs.key()))).isEmpty();
  }

  @Test
  void ofRacingWritersExactlyOneWinsEachDocument() {
    for (int seq = 1; seq <= 10; seq++) {
      int round = seq;
      List<Boolean> won = inParallel(12, i -> append("doc" + i % 4, event(round, round + "-" + i)));
      assertThat(won).filteredOn(Boolean::booleanValue).hasSize(4);
    }
    assertThat(journal.head("doc3")).isEqualTo(10);
  }

  @Test
  void aSummaryStaysUntilItIsReplaced() {
    journal.append(new Append("a", List.of(event(1, "x")), "one"));
    journal.append(new Append("a", List.of(event(2, "y")), "two"));
    append("a", event(3, "z"));

    assertThat(journal.summaries()).isEqualTo(Map.of("a", new Journal.Summary(3, "two")));
  }

  @Test
  void theLatestCheckpointUpToASeqIsFound() {
    journal.putCheckpoint("a", new Checkpoint(10, "ten", "index"));
    journal.putCheckpoint("a", new Checkpoint(20, "twenty", "index"));
    journal.putCheckpoint("a", new Checkpoint(20, "from a second owner", "index"));

    assertThat(journal.checkpoint("a", 9)).isEmpty();
    assertThat(journal.checkpoint("a", 19)).contains(new Checkpoint(10, "ten", "index"));
    assertThat(journal.checkpoint("a", Long.MAX_VALUE))
        .contains(new Checkpoint(20, "twenty", "index"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 1 << 20, 1_300_000})
  void blobsOfAnySizeComeBack(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    journal.putBlob("a", "name", bytes);
    journal.putBlob("a", "name", bytes);

    assertThat(journal.blob("a", "name").orElseThrow()).isEqualTo(bytes);
    assertThat(journal.blob("b", "name")).isEmpty();
  }

  @Test
  void erasingLeavesNoTraceAndSparesTheOthers() {
    for (String doc : List.of("a", "b")) {
      journal.append(new Append(doc, List.of(event(1, "x")), "summary"));
      journal.putBlob(doc, "name", new byte[1]);
      journal.putCheckpoint(doc, new Checkpoint(1, "name", "index"));
    }
    journal.erase("a");

    assertThat(journal.head("a")).isZero();
    assertThat(journal.checkpoint("a", 1)).isEmpty();
    assertThat(journal.summaries()).containsOnlyKeys("b");
    assertThat(journal.docsWithBlobsBefore(Instant.now().plusSeconds(60))).containsExactly("b");
    assertThat(journal.docsWithBlobsBefore(Instant.EPOCH)).isEmpty();
  }

  @Test
  void borrowedBlobsOutliveTheirLenderUntilTheLastBorrowerGoes() {
    Stream.of("a", "b", "c").forEach(doc -> append(doc, event(1, "x")));
    journal.putBlob("a", "lent", new byte[] {1});
    journal.putBlob("a", "private", new byte[] {2});
    assertThat(journal.borrowBlobs("b", "a", List.of("lent"))).isTrue();
    assertThat(journal.borrowBlobs("c", "b", List.of("lent"))).isTrue();
    assertThat(journal.blob("b", "private")).isEmpty();
    journal.erase("a");
    journal.erase("b");

    assertThat(journal.blob("c", "lent").orElseThrow()).containsExactly(1);
    assertThat(journal.blob("a", "private")).isEmpty();
    assertThat(journal.documents()).containsExactly("c");
    assertThat(journal.firstAltered("c")).isEmpty();
    journal.erase("c");
    assertThat(journal.docsWithBlobsBefore(Instant.now().plusSeconds(60))).isEmpty();
    assertThat(journal.borrowBlobs("d", "a", List.of("lent"))).isFalse();
  }

  @Test
  void everyoneGetsTheSameSecret() {
    assertThat(Set.copyOf(inParallel(6, i -> journal.secret("key"))))
        .hasSize(1)
        .doesNotContain(journal.secret("other"));
  }
}
