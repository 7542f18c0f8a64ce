package dev.weft.server.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteJournalTest extends JournalContract {
  @TempDir Path folder;

  @Override
  protected Journal open() {
    return new SqliteJournal(folder.resolve("odd ?#% name.db"));
  }

  private void execute(String sql) {
    ((JdbcJournal) journal)
        .run(JdbcJournal.Access.WRITE, connection -> Sql.update(connection, sql));
  }

  @Test
  void aFullDiskIsNamedAndWritingResumesWhenThereIsRoom() {
    StoredEvent large = new StoredEvent(1, 0, "ann", "x", "x".repeat(1_000_000));
    execute("PRAGMA max_page_count = 40");

    assertThatThrownBy(() -> append("a", large))
        .isInstanceOf(JournalException.class)
        .hasMessageContaining("disk is full");
    assertThat(journal.head("a")).isZero();
    execute("PRAGMA max_page_count = 100000");
    assertThat(append("a", large)).isTrue();
  }

  private Path indexFile() {
    return folder.resolve("odd ?#% name.db-commands");
  }

  @Test
  void aResendIsKnownWhenTheCommandIndexIsBehindOrGone() throws IOException {
    append("a", event(1, "x"));
    journal.close();
    byte[] behind = Files.readAllBytes(indexFile());
    journal = open();
    append("a", event(2, "y"));

    for (byte[] index : List.of(behind, new byte[0])) {
      journal.close();
      Files.write(indexFile(), index);
      journal = open();
      assertThat(append("a", event(3, "x"))).isFalse();
      assertThat(append("a", event(3, "y"))).isFalse();
    }
  }

  @Test
  void theCommandIndexOfAnotherLogIsNotTrusted() throws IOException {
    append("a", event(1, "x"), event(2, "y"));
    journal.close();
    byte[] foreign = Files.readAllBytes(indexFile());
    journal = open();
    journal.erase("a");
    append("a", event(1, "p"), event(2, "q"));
    journal.close();
    Files.write(indexFile(), foreign);
    journal = open();

    assertThat(append("a", event(3, "p"))).isFalse();
    assertThat(append("a", event(3, "x"))).isTrue();
  }

  @Test
  void aDamagedCommandIndexCostsOneRetry() throws IOException {
    append("a", event(1, "x"));
    journal.close();
    Files.writeString(indexFile(), "These are notes. ".repeat(100));
    journal = open();

    assertThatThrownBy(() -> append("a", event(2, "x"))).isInstanceOf(JournalException.class);
    assertThat(append("a", event(2, "x"))).isFalse();
  }

  @Test
  void aNewerFormatIsRefused() {
    execute("UPDATE weft_settings SET value = '99' WHERE name = 'format'");

    assertThatThrownBy(this::open).hasMessageContaining("format 99");
  }

  @Test
  void anotherKindOfFileIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "These are notes. ".repeat(100));

    assertThatThrownBy(() -> new SqliteJournal(file)).hasMessageContaining("not a journal");
  }
}
