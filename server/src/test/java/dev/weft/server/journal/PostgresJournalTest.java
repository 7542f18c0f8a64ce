package dev.weft.server.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresJournalTest extends JournalContract {
  private final String url = TestPostgres.newDatabase();

  @Override
  protected Journal open() {
    return new PostgresJournal(url);
  }

  @Test
  void nodesThatStartTogetherAgreeOnTheSchemaAndTheKey() {
    String empty = TestPostgres.newDatabase();

    List<String> keys =
        inParallel(
            6,
            node -> {
              try (Journal opened = new PostgresJournal(empty)) {
                return opened.secret("key");
              }
            });

    assertThat(Set.copyOf(keys)).hasSize(1);
  }

  @Test
  void aCopyCarriesEverythingToSqliteAndBack(@TempDir Path folder) {
    journal.append(new Journal.Append("a", List.of(event(1, "x"), event(2, "y")), "summary"));
    journal.putBlob("a", "blob", new byte[700_000]);
    journal.putCheckpoint("a", new Checkpoint(2, "blob", "index"));
    String key = journal.secret("key");
    String clusterSecret = journal.secret(JournalCopy.CLUSTER_SECRET);
    Path file = folder.resolve("backup.db");
    try (JdbcJournal backup = new SqliteJournal(file)) {
      assertThat(JournalCopy.copy((JdbcJournal) journal, backup)).isEqualTo(2);
    }

    try (JdbcJournal backup = SqliteJournal.openBackup(file);
        JdbcJournal restored = new PostgresJournal(TestPostgres.newDatabase())) {
      JournalCopy.copy(backup, restored);

      assertThat(restored.events("a", 0, 10)).isEqualTo(journal.events("a", 0, 10));
      assertThat(restored.summaries()).isEqualTo(journal.summaries());
      assertThat(restored.checkpoint("a", 2)).contains(new Checkpoint(2, "blob", "index"));
      assertThat(restored.blob("a", "blob").orElseThrow()).hasSize(700_000);
      assertThat(restored.secret("key")).isEqualTo(key);
      assertThat(restored.secret(JournalCopy.CLUSTER_SECRET)).isNotEqualTo(clusterSecret);
      assertThatThrownBy(() -> JournalCopy.copy(backup, restored))
          .hasMessageContaining("already has data");
    }
  }
}
