package dev.weft.server.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Event;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Json;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Refusal;
import dev.weft.server.grid.Audit;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.GridDecider;
import dev.weft.server.grid.GridEvolver;
import dev.weft.server.grid.Labels;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Mask;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Grids as documents. */
public enum GridKind implements Kind<Grid> {
  INSTANCE;

  /** What the list of grids shows, without opening them. */
  public record Summary(int rowCount, List<ColumnInfo> columns, @Nullable Boolean trashed) {
    public static Summary of(Journal.Summary stored) {
      return Json.read(stored.json().getBytes(UTF_8), Summary.class);
    }

    boolean isTrashed() {
      return Boolean.TRUE.equals(trashed);
    }
  }

  @Override
  public Grid empty() {
    return Grid.EMPTY;
  }

  @Override
  public boolean existsWhenEmpty() {
    return false;
  }

  @Override
  public Event decide(Version<Grid> current, Submission submission, Occasion occasion) {
    boolean creates = submission.command() instanceof GridCommand.CreateGrid;
    if (current.seq() == 0 && !creates) {
      throw Documents.notFound();
    }
    if (current.seq() > 0 && creates) {
      throw new Refusal(Code.CONFLICT, "This grid already exists.");
    }
    if (!(submission.command() instanceof GridCommand command)) {
      throw Refusal.invalid("That command is not one for a grid.");
    }
    Mask mask = submission.maskOrNone();
    return GridDecider.decide(
        current.state().seenThrough(mask),
        command,
        submission.user(),
        new LoggedPast(current, occasion),
        occasion.blobs(),
        () -> occasion.lookups().now().seenThrough(mask));
  }

  @Override
  public Grid evolve(Grid state, Event event, StoredEvent stored, BlobStore blobs) {
    return GridEvolver.evolve(state, (GridEvent) event, stored.seq(), stored.user(), blobs);
  }

  @Override
  public byte[] save(Grid state, BlobStore blobs) {
    return state.save(blobs);
  }

  @Override
  public Grid load(byte[] saved, BlobStore blobs) {
    return Grid.load(saved, blobs);
  }

  @Override
  public Summary summary(Grid state) {
    return new Summary(
        state.table().rowCount(), state.table().infos(), state.trashed() ? true : null);
  }

  @Override
  public long sizeBytes(Grid state) {
    return state.table().sizeBytes();
  }

  @Override
  public Readers<Grid> readers(
      String doc, Version<Grid> version, DocumentStore store, Scheduler scheduler) {
    return maskedReaders(doc, version, store, scheduler, Mask.NONE);
  }

  @Override
  public Readers<Grid> maskedReaders(
      String doc, Version<Grid> version, DocumentStore store, Scheduler scheduler, Mask mask) {
    return new GridReaders(doc, version, store, scheduler, mask);
  }

  @Override
  public Narrator narrator(Grid state, ReadTimeline asked, Set<String> hidden, LogSearch log) {
    return new GridNarrator(state, asked, hidden, log);
  }

  @Override
  public List<NamedVersion> versions(Grid state) {
    state.requireInUse();
    return state.versions();
  }

  @Override
  public void label(Event event, Consumer<String> labels, LongConsumer rows) {
    Labels.of((GridEvent) event, labels, rows);
  }

  @Override
  public List<String> blobsOf(Event event, BlobStore blobs) {
    return Audit.blobsOf((GridEvent) event, blobs);
  }

  @Override
  public Optional<String> contradiction(Grid state, Event event) {
    return Audit.contradiction(state.table(), (GridEvent) event);
  }

  @Override
  public Optional<String> difference(Grid replayed, Grid saved, long seq) {
    return Audit.difference(replayed, saved, seq);
  }
}
