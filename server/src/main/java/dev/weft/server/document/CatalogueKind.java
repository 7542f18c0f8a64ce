package dev.weft.server.document;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Event;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.catalogue.CatalogueDecider;
import dev.weft.server.catalogue.CatalogueEvolver;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The catalogue as a document. */
enum CatalogueKind implements Kind<Catalogue> {
  INSTANCE;

  @Override
  public Catalogue empty() {
    return Catalogue.EMPTY;
  }

  @Override
  public boolean existsWhenEmpty() {
    return true;
  }

  @Override
  public Event decide(Version<Catalogue> current, Submission submission, Occasion occasion) {
    if (!(submission.command() instanceof CatalogueCommand command)) {
      throw Refusal.invalid("That command is not one for the catalogue.");
    }
    Function<String, List<ColumnInfo>> columnsOf =
        grid ->
            GridKind.Summary.of(occasion.journal().summary(grid).orElseThrow(Documents::notFound))
                .columns();
    return CatalogueDecider.decide(
        current.state(),
        command,
        new CatalogueDecider.Occasion(
            submission.user(), current.seq() + 1, occasion.timeMillis(), columnsOf));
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
    return new CatalogueReaders(version);
  }
}
