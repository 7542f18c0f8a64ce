package dev.weft.server.document;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Event;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.catalogue.CatalogueDecider;
import dev.weft.server.catalogue.CatalogueEvolver;
import dev.weft.server.catalogue.CatalogueMask;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Mask;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The catalogue as a document. */
enum CatalogueKind implements Kind<Catalogue> {
  INSTANCE,
  /** That of a test's private copy, which begins with its first grid. */
  OF_COPY;

  @Override
  public Catalogue empty() {
    return Catalogue.EMPTY;
  }

  @Override
  public boolean existsWhenEmpty() {
    return this == INSTANCE;
  }

  @Override
  public Event decide(Version<Catalogue> current, Submission submission, Occasion occasion) {
    if (!(submission.command() instanceof CatalogueCommand command)) {
      throw Refusal.invalid("That command is not one for the catalogue.");
    }
    if (current.seq() == 0
        && !existsWhenEmpty()
        && !(command instanceof CatalogueCommand.AddGrid)) {
      throw Documents.notFound();
    }
    Mask mask = submission.maskOrNone();
    CatalogueEvent event =
        CatalogueDecider.decide(
            current.state(),
            command,
            new CatalogueDecider.Occasion(
                submission.user(),
                current.seq() + 1,
                occasion.timeMillis(),
                grid -> columnsOf(grid, mask, occasion)));
    new CatalogueMask(mask).requireOpen(event, current.state());
    return event;
  }

  private static List<ColumnInfo> columnsOf(String grid, Mask mask, Occasion occasion) {
    // A mistake in a filter would otherwise be answered with the names of the grid's columns.
    if (!mask.opens(grid)) {
      throw new Refusal(Code.FORBIDDEN, "The grid is not shared with you for that.");
    }
    Journal.Summary stored = occasion.journal().summary(grid).orElseThrow(Documents::notFound);
    return mask.of(grid).over(GridKind.Summary.of(stored).columns());
  }

  @Override
  public Catalogue evolve(Catalogue state, Event event, StoredEvent stored, BlobStore blobs) {
    return CatalogueEvolver.evolve(state, (CatalogueEvent) event);
  }

  @Override
  public byte[] save(Catalogue state, BlobStore blobs) {
    return Json.bytes(state);
  }

  @Override
  public Catalogue load(byte[] saved, BlobStore blobs) {
    return Json.read(saved, Catalogue.class);
  }

  @Override
  public @Nullable Object summary(Catalogue state) {
    return null;
  }

  @Override
  public long sizeBytes(Catalogue state) {
    return 0;
  }

  @Override
  public Readers<Catalogue> readers(
      String doc, Version<Catalogue> version, DocumentStore store, Scheduler scheduler) {
    return maskedReaders(doc, version, store, scheduler, Mask.NONE);
  }

  @Override
  public Readers<Catalogue> maskedReaders(
      String doc, Version<Catalogue> version, DocumentStore store, Scheduler scheduler, Mask mask) {
    return new CatalogueReaders(version, mask, new Chronicle<>(this, doc, store, scheduler));
  }
}
