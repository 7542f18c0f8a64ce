package dev.weft.server.web;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Ids;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridCreator;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Scheduler;
import dev.weft.server.files.Imported;
import dev.weft.server.files.Importer;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Names;
import dev.weft.server.table.TableImage;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;

/** Previewing an uploaded file, making grids of it, and merging it into a grid. */
final class ImportRoutes {
  /** Each holds a thread for as long as its sender takes. Further files are read once whole. */
  private static final int MAX_EARLY_READS = 4;

  /** A slower sender gains little, and its half-built table would keep memory from others. */
  private static final long EARLY_READ_MILLIS = 60_000;

  private final Gateway gateway;
  private final Importer importer;
  private int earlyReads;

  private interface Follower<T> {
    Future<Void> follow(T found, ImportFile file, Future<Void> received);
  }

  ImportRoutes(Gateway gateway) {
    this.gateway = gateway;
    importer = new Importer(gateway.services().workers().executor(Scheduler.Lane.SCAN));
  }

  void addTo(Routes routes) {
    routes.add(HttpMethod.POST, "/api/grids", Rights.BUILD, this::importFile);
    routes.add(HttpMethod.POST, "/api/grids/sheets", Rights.BUILD, this::importSheets);
    routes.add(HttpMethod.POST, "/api/grids/preview", Rights.BUILD, this::preview);
    routes.add(HttpMethod.POST, "/api/grids/:id/import", Rights.BUILD, this::mergeFile);
  }

  private Future<?> importFile(Call call) {
    String wanted = ImportParameters.name(call);
    // The catalogue has the last word on the name, but need not wait for the upload to say no.
    Future<CatalogueEntry> checked =
        gateway
            .router()
            .catalogue()
            .map(
                catalogue ->
                    new CatalogueEntry(
                        Documents.newGridId(),
                        catalogue.freeName(wanted),
                        folderOf(call, catalogue).orElse(null)));
    return follow(
        call, checked, (entry, file, received) -> createDuring(received, call, entry, file));
  }

  /** Reads while the file is being received. If that fails, its failure is the answer. */
  private Future<Void> createDuring(
      Future<Void> received, Call call, CatalogueEntry entry, ImportFile file) {
    gateway.scheduler().after(EARLY_READ_MILLIS, file.bytes()::stopEarlyReading);
    ImportWatch watch = new ImportWatch(call);
    Future<Http.ImportedGrid> outcome =
        turnToRead(call, received).compose(now -> create(entry, call.user(), file, watch));
    return received.compose(
        whole -> watch.answer(201, outcome),
        failure -> outcome.transform(discarded -> Future.failedFuture(failure)));
  }

  private Future<Void> turnToRead(Call call, Future<Void> received) {
    if (earlyReads >= MAX_EARLY_READS || BodyLimit.announced(call.request()).isEmpty()) {
      return received;
    }
    earlyReads++;
    received.onComplete(over -> earlyReads--);
    return Future.succeededFuture();
  }

  private Future<Http.ImportedGrid> create(
      CatalogueEntry entry, User user, ImportFile file, ImportWatch watch) {
    List<String> warnings = new CopyOnWriteArrayList<>();
    GridCreator.Source source =
        blobs -> {
          Imported imported = file.read(watch.listener(0, 1, blobs::putSegment));
          warnings.addAll(imported.warnings());
          watch.beginSaving();
          return imported.table();
        };
    return gateway
        .gridCreator()
        .create(entry, user, source)
        .map(grid -> Http.ImportedGrid.of(grid, warnings));
  }

  private Future<?> importSheets(Call call) {
    if (call.parameter("sheet").isPresent() || call.parameter("types").isPresent()) {
      throw Refusal.invalid(
          "A sheet or types can't be chosen when all sheets are imported. Import that sheet alone.");
    }
    String name = Names.fit(ImportParameters.name(call), "grid");
    return receive(
        call,
        gateway.router().catalogue().map(catalogue -> folderOf(call, catalogue)),
        (folder, file) ->
            ImportWatch.answer(
                call,
                201,
                watch ->
                    new SheetsImport(gateway, call.user(), watch)
                        .run(file, name, folder.orElse(null))));
  }

  private Future<?> preview(Call call) {
    boolean fragment = call.parameter("fragment").filter("true"::equals).isPresent();
    String into = call.parameter("into").orElse(null);
    if (into == null) {
      return receive(
          call,
          Future.succeededFuture(fragment),
          (nothing, file) -> offload(() -> file.preview(fragment)).compose(call::json));
    }
    gateway.guard().policy().require(call.user(), into, Rights.BUILD, "import into this grid");
    return receive(
        call,
        columnsOf(into),
        (columns, file) ->
            offload(() -> new MergeReader(file, columns).preview(fragment)).compose(call::json));
  }

  private Future<?> mergeFile(Call call) {
    String commandId = call.parameter("commandId").orElseGet(() -> UUID.randomUUID().toString());
    if (!Ids.isFit(commandId)) {
      throw Refusal.invalid(
          "'commandId' must be one line of 1 to %d characters.".formatted(Limits.ID_CHARACTERS));
    }
    return receive(
        call,
        columnsOf(call.doc()),
        (columns, file) ->
            ImportWatch.answer(
                call, 200, watch -> merge(call, commandId, new MergeReader(file, columns), watch)));
  }

  private Future<Http.MergedFile> merge(
      Call call, String commandId, MergeReader reader, ImportWatch watch) {
    record Stored(String data, List<String> warnings) {}

    String doc = call.doc();
    String key = call.parameter("key").orElse(null);
    return offload(
            () -> {
              // Nothing is stored while reading: a grid's blobs stay for as long as it does.
              Imported imported = reader.read(watch.listener(0, 1, segment -> {}));
              watch.beginSaving();
              BlobStore blobs = gateway.services().store().blobs(doc);
              return new Stored(TableImage.store(imported.table(), blobs), imported.warnings());
            })
        .compose(
            stored -> {
              Command merge = new GridCommand.MergeTable(stored.data(), key, null, null);
              return gateway
                  .guard()
                  .submit(call.user(), doc, commandId, merge)
                  .map(receipt -> mergedFile(receipt, stored.warnings()));
            });
  }

  private static Http.MergedFile mergedFile(Http.Receipt receipt, List<String> warnings) {
    if (receipt.merged() == null) {
      throw new Refusal(Code.CONFLICT, "You have used this 'commandId' for another command.");
    }
    return new Http.MergedFile(receipt.seq(), receipt.merged(), warnings);
  }

  /** As {@link #follow}, for work that needs the whole file. */
  private <T> Future<Void> receive(
      Call call, Future<T> checked, BiFunction<T, ImportFile, Future<Void>> use) {
    return follow(
        call,
        checked,
        (found, file, received) -> received.compose(whole -> use.apply(found, file)));
  }

  /** Takes the upload once {@code checked} has found nothing that would refuse it anyway. */
  private <T> Future<Void> follow(Call call, Future<T> checked, Follower<T> follower) {
    ImportOptions options = ImportParameters.options(call);
    String filename = ImportParameters.filename(call);
    HttpServerRequest request = call.request().pause();
    return checked.compose(
        found ->
            Upload.follow(
                gateway,
                request,
                Limits.FILE_BYTES,
                (file, received) ->
                    follower.follow(
                        found, new ImportFile(importer, file, filename, options), received)));
  }

  private Future<List<ColumnInfo>> columnsOf(String grid) {
    return gateway
        .findGrid(grid)
        .compose(entry -> gateway.readJournal(journal -> journal.summary(grid)))
        .map(stored -> GridKind.Summary.of(stored.orElseThrow(Documents::notFound)).columns());
  }

  private static Optional<String> folderOf(Call call, Catalogue catalogue) {
    Optional<String> folder = call.parameter("folder");
    if (folder.isPresent()
        && catalogue.folders().stream().noneMatch(known -> known.id().equals(folder.get()))) {
      throw new Refusal(
          Code.NOT_FOUND,
          "There is no folder with the id %s.".formatted(Problem.quote(folder.get())));
    }
    return folder;
  }

  private <T> Future<T> offload(Callable<T> work) {
    return gateway.scheduler().offload(Scheduler.Lane.TRANSFER, work);
  }
}
