package dev.weft.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.HistoryAnswer.OverviewAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Kind;
import dev.weft.server.document.Timeline;
import dev.weft.server.document.Version;
import dev.weft.server.files.ExportFormat;
import dev.weft.server.files.ExportSource;
import dev.weft.server.grid.Past;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.replay.LogFile;
import dev.weft.server.replay.Verifier;
import dev.weft.server.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The logs in a journal that this process opens. A server may be writing to it meanwhile. */
final class JournalLogs implements Logs {
  private final Journal journal;
  private final DocumentStore store;

  /** For an exported log: its document, and the folder that it was unpacked into. */
  private record Unpacked(Doc doc, Path folder) {}

  private final @Nullable Unpacked unpacked;
  private @Nullable Timeline<?> timeline;
  private long timelineSeq;

  JournalLogs(Journal journal) {
    this(journal, null);
  }

  private JournalLogs(Journal journal, @Nullable Unpacked unpacked) {
    this.journal = journal;
    this.unpacked = unpacked;
    store = DocumentStore.alone(journal);
  }

  /** Reads and closes the stream. A log may be larger than memory, so it goes into a journal. */
  static JournalLogs ofExport(InputStream export) throws IOException {
    Path folder = Files.createTempDirectory("weft-log-");
    Journal journal = new SqliteJournal(DataFolder.journalFile(folder));
    try (export) {
      LogFile.Header header = LogFile.unpack(export, journal);
      return new JournalLogs(journal, new Unpacked(new Doc(header.doc(), header.name()), folder));
    } catch (IOException | RuntimeException failure) {
      journal.close();
      delete(folder);
      throw failure;
    }
  }

  @Override
  public Doc find(@Nullable String idOrName) {
    if (unpacked != null) {
      Doc only = unpacked.doc();
      if (idOrName != null && !idOrName.equals(only.id()) && !idOrName.equals(only.name())) {
        throw Refusal.invalid(
            "The log is that of %s, not of %s."
                .formatted(Problem.quote(only.name()), Problem.quote(idOrName)));
      }
      return only;
    }
    if (idOrName == null) {
      throw Logs.unnamed();
    }
    List<CatalogueEntry> grids = store.lookups().now().grids();
    return Stream.concat(
            grids.stream().filter(grid -> grid.id().equals(idOrName)),
            grids.stream().filter(grid -> grid.name().equals(idOrName)))
        .map(grid -> new Doc(grid.id(), grid.name()))
        .findFirst()
        .or(
            () ->
                Optional.of(new Doc(idOrName, idOrName))
                    .filter(doc -> idOrName.equals(Catalogue.ID) || journal.head(idOrName) > 0))
        .orElseThrow(() -> Logs.unknown(idOrName));
  }

  @Override
  public List<JsonNode> events(Doc doc, long afterSeq) {
    return journal.events(doc.id(), afterSeq, Limits.EVENTS_PER_PAGE).stream()
        .<JsonNode>map(StoredEvent::toJson)
        .toList();
  }

  @Override
  public TimelineAnswer timeline(Doc doc, ReadTimeline read) {
    return timelineOf(Kind.of(doc.id()), doc.id()).entries(read, Set.of());
  }

  @Override
  public OverviewAnswer overview(Doc doc) {
    return timelineOf(Kind.of(doc.id()), doc.id()).overview();
  }

  /** A command reads one document, which is loaded again only when it has changed. */
  private <S> Timeline<?> timelineOf(Kind<S> kind, String doc) {
    if (timeline == null || timelineSeq != journal.head(doc)) {
      Version<S> version = store.load(kind, doc);
      timeline = new Timeline<>(store, kind, doc, version);
      timelineSeq = version.seq();
    }
    return timeline;
  }

  @Override
  public long seqOf(Doc doc, String option, @Nullable String given)
      throws IOException, InterruptedException {
    if (given == null || !given.matches("\\d{1,18}")) {
      return Logs.super.seqOf(doc, option, given);
    }
    // What came before a damaged event can be replayed, so the rest is not read.
    Past.requireEvent(option, Long.parseLong(given), journal.head(doc.id()));
    return Long.parseLong(given);
  }

  @Override
  public void writeState(Doc doc, long seq, ExportFormat format, OutputStream out)
      throws IOException {
    if (doc.isGrid()) {
      Table table = store.loadAt(GridKind.INSTANCE, doc.id(), seq).state().table();
      format.write(ExportSource.whole(doc.name(), table), out);
    } else {
      Object state = store.loadAt(Kind.of(doc.id()), doc.id(), seq).state();
      out.write(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(state));
      out.write('\n');
    }
  }

  @Override
  public void writeLog(Doc doc, long toSeq, OutputStream out) {
    LogFile.write(store, doc.id(), doc.name(), toSeq, out);
  }

  @Override
  public List<Http.Verdict> verify(@Nullable Doc doc) {
    return doc == null
        ? Verifier.all(journal)
        : List.of(Verifier.one(journal, doc.id(), doc.name()));
  }

  @Override
  public void close() throws IOException {
    journal.close();
    if (unpacked != null) {
      delete(unpacked.folder());
    }
  }

  private static void delete(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
