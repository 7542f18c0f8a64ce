package dev.weft.server.web;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Command;
import dev.weft.protocol.Http;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Submission;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes a grid of each sheet of a workbook. All sheets are read, and all names checked, before the
 * first grid is made. If making one fails even so, those before it are erased.
 */
final class SheetsImport {
  private final Gateway gateway;
  private final User user;
  private final ImportWatch watch;
  private final List<Http.ImportedGrid> made = new ArrayList<>();

  private record Sheet(String gridName, Imported imported) {}

  SheetsImport(Gateway gateway, User user, ImportWatch watch) {
    this.gateway = gateway;
    this.user = user;
    this.watch = watch;
  }

  Future<Http.ImportedGrids> run(ImportFile file, String name, @Nullable String folder) {
    return gateway
        .router()
        .catalogue()
        .compose(
            catalogue ->
                gateway
                    .scheduler()
                    .offload(Scheduler.Lane.TRANSFER, () -> readAll(file, name, catalogue)))
        .compose(sheets -> createAll(sheets, folder))
        .recover(failure -> eraseMade().transform(erased -> Future.failedFuture(failure)));
  }

  private List<Sheet> readAll(ImportFile file, String name, Catalogue catalogue) {
    List<String> sheets = file.sheets();
    if (sheets.isEmpty()) {
      String gridName = catalogue.freeName(name);
      return List.of(new Sheet(gridName, file.read(watch.listener(0, 1, segment -> {}))));
    }
    List<String> names =
        sheets.stream()
            .map(sheet -> catalogue.freeName(sheets.size() == 1 ? name : name + " - " + sheet))
            .toList();
    List<Sheet> read = new ArrayList<>();
    for (int i = 0; i < sheets.size(); i++) {
      ImportListener listener = watch.listener(i, sheets.size(), segment -> {});
      read.add(new Sheet(names.get(i), readSheet(file, sheets.get(i), listener)));
    }
    return read;
  }

  private static Imported readSheet(ImportFile file, String sheet, ImportListener listener) {
    try {
      return file.withSheet(sheet).read(listener);
    } catch (Refusal refusal) {
      throw new Refusal(
          refusal.problem().code(),
          "Sheet %s: %s".formatted(Problem.quote(sheet), refusal.problem().message()));
    }
  }

  private Future<Http.ImportedGrids> createAll(List<Sheet> sheets, @Nullable String folder) {
    watch.beginSaving();
    Future<?> done = Future.succeededFuture();
    for (Sheet sheet : sheets) {
      done = done.compose(earlier -> create(sheet, folder));
    }
    return done.map(all -> new Http.ImportedGrids(made));
  }

  private Future<?> create(Sheet sheet, @Nullable String folder) {
    CatalogueEntry entry = new CatalogueEntry(Documents.newGridId(), sheet.gridName(), folder);
    return gateway
        .gridCreator()
        .create(entry, user, blobs -> sheet.imported().table())
        .map(grid -> made.add(Http.ImportedGrid.of(grid, sheet.imported().warnings())));
  }

  private Future<?> eraseMade() {
    List<String> ids = made.stream().map(Http.ImportedGrid::id).toList();
    if (ids.isEmpty()) {
      return Future.succeededFuture();
    }
    return Future.all(ids.stream().map(id -> submit(new CatalogueCommand.MoveToTrash(id))).toList())
        .compose(trashed -> submit(new CatalogueCommand.EmptyTrash(ids)))
        .compose(emptied -> gateway.housekeeper().settle());
  }

  /** Goes past the check of rights: whoever may make these grids may take them back. */
  private Future<Http.Receipt> submit(Command command) {
    return gateway
        .router()
        .submit(Catalogue.ID, new Submission(user, UUID.randomUUID().toString(), command));
  }
}
