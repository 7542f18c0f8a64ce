package dev.weft.server.document;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.ForkOrigin;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.User;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.Past;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table into a named grid, in three steps: its blobs, its first event, its catalogue entry.
 * Nobody can find the grid before the last, so a failure leaves nothing half made in sight.
 */
public final class GridCreator {
  private static final String COMMAND_ID = "create";

  private final Router router;
  private final DocumentStore store;
  private final Scheduler scheduler;

  public GridCreator(Router router, DocumentStore store, Scheduler scheduler) {
    this.router = router;
    this.store = store;
    this.scheduler = scheduler;
  }

  /** Builds the table on another thread. It may store segments as soon as it has them. */
  public interface Source {
    Table build(BlobStore blobs) throws IOException;
  }

  private record Stored(Table table, String data, @Nullable ForkOrigin fork) {}

  /** Doing it again with the same id, user and table changes nothing. */
  public Future<Http.GridInfo> create(String id, String name, User user, Source source) {
    return create(new CatalogueEntry(id, name, null), user, source);
  }

  /** As the other {@code create}, for a grid that may be in a folder. */
  public Future<Http.GridInfo> create(CatalogueEntry entry, User user, Source source) {
    String id = entry.id();
    return scheduler
        .offload(Scheduler.Lane.TRANSFER, () -> store(id, source))
        .recover(failure -> discard(id, failure))
        .compose(stored -> register(entry, user, stored));
  }

  private Stored store(String id, Source source) throws IOException {
    BlobStore blobs = store.blobs(id);
    Table table = source.build(blobs);
    return new Stored(table, TableImage.store(table, blobs), null);
  }

  /** A copy of a grid as it was after an event, or else as it is. Their stored data is shared. */
  public Future<Http.GridInfo> fork(
      CatalogueEntry entry, User user, CatalogueEntry original, @Nullable Long at) {
    return scheduler
        .offload(Scheduler.Lane.TRANSFER, () -> storeFork(entry.id(), original, at))
        .recover(failure -> discard(entry.id(), failure))
        .compose(stored -> register(entry, user, stored));
  }

  private Stored storeFork(String id, CatalogueEntry original, @Nullable Long at) {
    long head = store.journal().head(original.id());
    long seq = at == null ? head : at;
    Past.requireEvent("at", seq, head);
    Grid grid = store.loadAt(GridKind.INSTANCE, original.id(), seq).state();
    return new Stored(
        grid.table(),
        store.storeFork(id, original.id(), grid.table()),
        new ForkOrigin(original.id(), original.name(), seq, grid.formatting(), grid.columnsMade()));
  }

  private Future<Http.GridInfo> register(CatalogueEntry entry, User user, Stored stored) {
    String id = entry.id();
    String name = entry.name();
    Table table = stored.table();
    Command create =
        new GridCommand.CreateGrid(table.infos(), table.rowCount(), stored.data(), stored.fork());
    Command add = new CatalogueCommand.AddGrid(id, name, entry.folder());
    return router
        .submit(id, new Submission(user, COMMAND_ID, create))
        .compose(
            created ->
                router
                    .submit(Catalogue.ID, new Submission(user, COMMAND_ID + " " + id, add))
                    .map(created))
        // Holding the table until here lets an owner on this node share it instead of reading it.
        .map(created -> new Http.GridInfo(id, name, created.seq(), table.rowCount(), table.infos()))
        .recover(
            failure ->
                // After "unavailable" the grid may be listed all the same.
                Problems.of(failure).code() == Code.UNAVAILABLE
                    ? Future.failedFuture(failure)
                    : discard(id, failure));
  }

  private <T> Future<T> discard(String id, Throwable failure) {
    return scheduler
        .offload(Scheduler.Lane.TRANSFER, Executors.callable(() -> store.erase(id)))
        .transform(erased -> Future.failedFuture(failure));
  }
}
