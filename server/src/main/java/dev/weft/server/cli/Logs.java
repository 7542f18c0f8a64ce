package dev.weft.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.HistoryAnswer.OverviewAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Http;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Kind;
import dev.weft.server.files.ExportFormat;
import dev.weft.server.grid.Past;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a command reads the past: a server, or a journal that it opens itself. */
interface Logs extends AutoCloseable {
  record Doc(String id, String name) {
    boolean isGrid() {
      return Kind.of(id) == GridKind.INSTANCE;
    }
  }

  /** The grid of this name, or the document of this id. An exported log needs neither. */
  Doc find(@Nullable String idOrName) throws IOException, InterruptedException;

  /** The next page of events, as the events route gives them. */
  List<JsonNode> events(Doc doc, long afterSeq) throws IOException, InterruptedException;

  TimelineAnswer timeline(Doc doc, ReadTimeline read) throws IOException, InterruptedException;

  OverviewAnswer overview(Doc doc) throws IOException, InterruptedException;

  /** A grid as a file of this format, and any other document as JSON. */
  void writeState(Doc doc, long seq, ExportFormat format, OutputStream out)
      throws IOException, InterruptedException;

  void writeLog(Doc doc, long toSeq, OutputStream out) throws IOException, InterruptedException;

  /** Of one document, or else of all. */
  List<Http.Verdict> verify(@Nullable Doc doc) throws IOException, InterruptedException;

  @Override
  void close() throws IOException;

  /** The event that an option names by its seq or its version's name, or else the last. */
  default long seqOf(Doc doc, String option, @Nullable String given)
      throws IOException, InterruptedException {
    OverviewAnswer overview = overview(doc);
    if (given == null) {
      return overview.seq();
    }
    if (given.matches("-?\\d{1,18}")) {
      Past.requireEvent(option, Long.parseLong(given), overview.seq());
      return Long.parseLong(given);
    }
    return overview.versions().stream()
        .filter(version -> version.name().equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "'%s' takes an event's number or a version's name, and %s is neither."
                        .formatted(option, Problem.quote(given))))
        .at();
  }

  static Refusal unnamed() {
    return Refusal.invalid("Name a grid, or give a document's id.");
  }

  static Refusal unknown(String idOrName) {
    return new Refusal(
        Code.NOT_FOUND, "No document has the name or id %s.".formatted(Problem.quote(idOrName)));
  }
}
