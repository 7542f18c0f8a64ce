package dev.weft.server.document;

import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.Event;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Json;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Refusal;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftDecider;
import dev.weft.server.form.DraftEvolver;
import dev.weft.server.form.DraftPast;
import dev.weft.server.form.DraftStories;
import dev.weft.server.form.Stamp;
import dev.weft.server.grid.Past;
import dev.weft.server.grid.VersionNames;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A form's draft as a document. */
enum DraftKind implements Kind<Draft> {
  INSTANCE;

  @Override
  public Draft empty() {
    return Draft.EMPTY;
  }

  @Override
  public boolean existsWhenEmpty() {
    return true;
  }

  @Override
  public Event decide(Version<Draft> current, Submission submission, Occasion occasion) {
    if (submission.command() instanceof Restore restore) {
      Past.requireEvent("to", restore.to(), current.seq());
      Draft then = occasion.stateAt(this, current, restore.to());
      return DraftPast.restore(current.state(), then, restore.rows(), occasion.timeMillis());
    }
    if (submission.command() instanceof NameVersion name) {
      VersionNamed named = VersionNames.decide(current.state().versions(), name, current.seq());
      return new DraftEvent.DraftVersionNamed(named.at(), named.name());
    }
    if (!(submission.command() instanceof DraftCommand command)) {
      throw Refusal.invalid("A draft is changed only through its form.");
    }
    return DraftDecider.decide(current.state(), command, occasion.timeMillis());
  }

  @Override
  public Draft evolve(Draft state, Event event, StoredEvent stored, BlobStore blobs) {
    Stamp stamp = new Stamp(stored.seq(), stored.timeMillis(), Signatures.authorOf(stored));
    return DraftEvolver.evolve(state, (DraftEvent) event, stamp);
  }

  @Override
  public byte[] save(Draft state, BlobStore blobs) {
    return Json.bytes(state);
  }

  @Override
  public Draft load(byte[] saved, BlobStore blobs) {
    return Json.read(saved, Draft.class);
  }

  @Override
  public @Nullable Object summary(Draft state) {
    return null;
  }

  @Override
  public long sizeBytes(Draft state) {
    return 0;
  }

  @Override
  public Readers<Draft> readers(
      String doc, Version<Draft> version, DocumentStore store, Scheduler scheduler) {
    return new DraftReaders(doc, version, store, scheduler);
  }

  @Override
  public Narrator narrator(Draft state, ReadTimeline asked, Set<String> hidden, LogSearch log) {
    if (asked.column() != null && asked.row() == null) {
      throw Refusal.invalid("A form has no columns. For one field's history, give its 'row'.");
    }
    return new DraftNarrator(asked.row());
  }

  @Override
  public List<NamedVersion> versions(Draft state) {
    return state.versions();
  }

  @Override
  public void label(Event event, Consumer<String> labels, LongConsumer rows) {
    DraftStories.label((DraftEvent) event, labels, rows);
  }
}
