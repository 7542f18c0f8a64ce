package dev.weft.server.document;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.view.Renames;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries out what one document's event means for another: a grid is told that it is in the trash,
 * an emptied trash is erased, and saved filters follow a renamed column.
 *
 * <p>It keeps no list of work. It compares the catalogue with the grids' summaries and mends what
 * differs, until nothing does. So any node may run it at any time, and a crash only delays it.
 */
public final class Housekeeper {
  private static final User WEFT = new User("weft", "Weft", Rights.ADMIN);
  private static final int MAX_ROUNDS = 4;

  private final Router router;
  private final DocumentStore store;
  private final Scheduler scheduler;

  public Housekeeper(Router router, DocumentStore store, Scheduler scheduler) {
    this.router = router;
    this.store = store;
    this.scheduler = scheduler;
  }

  /** Whether an accepted command may have left something to do. */
  public static boolean isNeededAfter(Command command, Http.Receipt receipt) {
    return command instanceof GridCommand.RenameColumn
        || command instanceof CatalogueCommand.MoveToTrash
        || command instanceof CatalogueCommand.RestoreFromTrash
        || command instanceof CatalogueCommand.EmptyTrash
        || (receipt.change() != null
            && receipt.change().type().equals(Json.tagOf(GridEvent.ColumnRenamed.class)));
  }

  /** Never fails. What it could not do is logged, and left for the next time. */
  public Future<Void> settle() {
    return settle(MAX_ROUNDS).onFailure(Problems::log).otherwiseEmpty();
  }

  private Future<Void> settle(int rounds) {
    return router
        .catalogue()
        .compose(catalogue -> scheduler.offload(Scheduler.Lane.PROMPT, () -> choresFor(catalogue)))
        .compose(
            chores -> {
              Future<?> done = Future.succeededFuture();
              for (Supplier<Future<?>> chore : chores) {
                // A refusal means that another node was quicker, or the next round will tell.
                done = done.transform(earlier -> chore.get().onFailure(Problems::log));
              }
              return done.transform(
                  all ->
                      chores.isEmpty() || rounds == 1
                          ? Future.succeededFuture()
                          : settle(rounds - 1));
            });
  }

  private List<Supplier<Future<?>>> choresFor(Catalogue catalogue) {
    Map<String, GridKind.Summary> grids = new HashMap<>();
    store.journal().summaries().forEach((id, stored) -> grids.put(id, GridKind.Summary.of(stored)));
    List<Supplier<Future<?>>> chores = new ArrayList<>();
    BiConsumer<String, Boolean> tell =
        (id, trashed) -> {
          GridKind.Summary grid = grids.get(id);
          if (grid != null && grid.isTrashed() != trashed) {
            chores.add(() -> submit(id, new GridCommand.SetTrashed(trashed)));
          }
        };
    catalogue.grids().forEach(grid -> tell.accept(grid.id(), false));
    catalogue.trashedGrids().forEach(id -> tell.accept(id, true));
    for (String id : catalogue.erasing()) {
      // Only a grid that takes no more commands can be erased for good.
      GridKind.Summary grid = grids.get(id);
      if (grid == null || grid.isTrashed()) {
        chores.add(() -> erase(id));
      }
      tell.accept(id, true);
    }
    catalogue.viewsInUse().stream()
        .filter(view -> isBehind(view, grids.get(view.grid())))
        .map(SavedView::grid)
        .distinct()
        .forEach(
            id -> chores.add(() -> submit(Catalogue.ID, new CatalogueCommand.FollowRenames(id))));
    return chores;
  }

  private static boolean isBehind(SavedView view, GridKind.@Nullable Summary grid) {
    return grid != null && !Renames.since(view.names(), grid.columns()).isEmpty();
  }

  /** Erases a grid that the catalogue does not name. */
  public Future<?> eraseUnlisted(String grid) {
    return submit(grid, new GridCommand.SetTrashed(true)).transform(trashed -> eraseAndClose(grid));
  }

  private Future<?> erase(String grid) {
    return eraseAndClose(grid)
        .compose(closed -> submit(Catalogue.ID, new CatalogueCommand.ConfirmErased(grid)));
  }

  private Future<?> eraseAndClose(String grid) {
    // Any question makes the owner look at the journal, find the grid gone, and close it.
    Question question = new Question.Rows(View.ALL, new Window(0, 0), null);
    return scheduler
        .offload(Scheduler.Lane.TRANSFER, Executors.callable(() -> store.erase(grid)))
        .compose(erased -> router.ask(grid, question).otherwiseEmpty());
  }

  private Future<?> submit(String doc, Command command) {
    return router.submit(doc, new Submission(WEFT, UUID.randomUUID().toString(), command));
  }
}
