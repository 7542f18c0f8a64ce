package dev.weft.server.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.journal.JdbcJournal;
import dev.weft.server.journal.JournalCopy;
import dev.weft.server.journal.PostgresJournal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.journal.TestPostgres;
import dev.weft.server.journal.TraceLog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderTest {
  private static final User ANN = new User("ann", "Ann", Rights.EDIT);
  private static final long NOW = System.currentTimeMillis();

  @TempDir Path folder;

  private static Trace.TraceStep step(long millis, String kind, String text) {
    return Trace.TraceStep.of(
        millis, null, List.of(new Trace.TraceEntry(1, null, kind, text, Entries.details(), null)));
  }

  private static Recording begin(
      Recorder recorder, String id, String app, String grid, long millis) {
    Recording recording =
        recorder.begin(Trace.SessionInfo.starting(id, app, grid, ANN, millis)).orElseThrow();
    recording.add(step(millis, Entries.INTERACTION, "first\nline\u2028"));
    return recording;
  }

  private static List<String> idsIn(Recorder recorder) {
    return recorder.sessions(null, null, 0, Long.MAX_VALUE, 10).stream()
        .map(Trace.SessionInfo::id)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sessionsAreStoredInPartsAndGoIntoABackup(boolean onPostgres) {
    try (JdbcJournal journal =
            onPostgres
                ? new PostgresJournal(TestPostgres.newDatabase())
                : new SqliteJournal(folder.resolve("journal.db"));
        JdbcJournal backup = new SqliteJournal(folder.resolve("backup.db"));
        Recorder recorder = new Recorder(new TraceLog(journal), TraceOptions.DEFAULT)) {
      Recording recording = begin(recorder, "a", "shop", null, NOW);
      begin(recorder, "b", null, "shop", NOW + 1);
      assertThat(idsIn(recorder)).containsExactly("b", "a");
      recording.add(step(NOW + 9, Entries.ERROR, "second"));

      Trace.RecordedSession read = recorder.read("a");
      assertThat(read.info())
          .isEqualTo(new Trace.SessionInfo("a", "shop", null, ANN, NOW, NOW + 9, 1, 1, false));
      assertThat(read.steps())
          .containsExactly(
              step(NOW, Entries.INTERACTION, "first\nline\u2028"),
              step(NOW + 9, Entries.ERROR, "second"));
      assertThat(recorder.sessions("shop", null, NOW + 5, NOW + 6, 10))
          .containsExactly(read.info());
      assertThat(recorder.sessions(null, "shop", NOW + 5, NOW + 6, 10)).isEmpty();

      journal.erase("shop");
      JournalCopy.copy(journal, backup);
      try (Recorder restored = new Recorder(new TraceLog(backup), TraceOptions.DEFAULT)) {
        assertThat(idsIn(restored))
            .as("an erased grid takes its sessions along")
            .containsExactly("a");
        assertThat(restored.read("a")).isEqualTo(read);
      }
    }
  }

  @Test
  void oldSessionsExpireAndNoneBeginWhenSwitchedOff() {
    try (JdbcJournal journal = new SqliteJournal(folder.resolve("journal.db"))) {
      try (Recorder recorder = new Recorder(new TraceLog(journal), TraceOptions.DEFAULT)) {
        begin(recorder, "old", "shop", null, NOW - Duration.ofDays(3).toMillis());
        begin(recorder, "new", "shop", null, NOW - Duration.ofDays(1).toMillis());
      }
      try (Recorder recorder = new Recorder(new TraceLog(journal), new TraceOptions(false, 2))) {
        recorder.expire();

        assertThat(idsIn(recorder)).containsExactly("new");
        assertThatThrownBy(() -> recorder.read("old")).hasMessageContaining("kept for 2 days");
        assertThat(recorder.begin(Trace.SessionInfo.starting("next", "shop", null, ANN, NOW)))
            .isEmpty();
      }
    }
  }

  @Test
  void aSessionThatOutgrowsItsLimitIsCutShort() {
    try (JdbcJournal journal = new SqliteJournal(folder.resolve("journal.db"));
        Recorder recorder = new Recorder(new TraceLog(journal), TraceOptions.DEFAULT)) {
      Recording recording = begin(recorder, "a", "shop", null, NOW);
      Trace.TraceStep large = step(NOW, Entries.ERROR, "x".repeat(9 << 20));
      IntStream.range(0, 6).forEach(i -> recording.add(large));

      assertThat(recorder.info("a"))
          .returns(true, Trace.SessionInfo::cut)
          .returns(4, Trace.SessionInfo::errors);
    }
  }
}
