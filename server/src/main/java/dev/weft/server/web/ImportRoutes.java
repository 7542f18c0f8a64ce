package dev.weft.server.web;

import dev.weft.protocol.Http;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridCreator;
import dev.weft.server.document.Scheduler;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import dev.weft.server.files.Importer;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Segment;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turning an uploaded file into a grid. */
final class ImportRoutes {
  private final Gateway gateway;

  private final Importer importer;

  ImportRoutes(Gateway gateway) {
    this.gateway = gateway;
    importer = new Importer(gateway.services().workers().executor(Scheduler.Lane.SCAN));
  }

  void addTo(Routes routes) {
    routes.add(HttpMethod.POST, "/api/grids", Rights.BUILD, this::importFile);
  }

  private Future<?> importFile(Call call) {
    String filename = call.parameter("filename").orElse("");
    String wanted = call.parameter("name").orElseGet(() -> filename.replaceFirst("\\.[^.]*$", ""));
    HttpServerRequest request = call.request().pause();

    return gateway
        .router()
        .catalogue()
        // The catalogue has the last word on the name, but need not wait for the upload to say no.
        .map(catalogue -> catalogue.freeName(wanted))
        .compose(
            name -> Upload.receive(gateway, request, file -> create(call, name, file, filename)))
        .compose(grid -> call.json(201, Json.bytes(grid)));
  }

  private Future<Http.ImportedGrid> create(Call call, String name, Path file, String filename) {
    AtomicBoolean abandoned = new AtomicBoolean();
    call.response().closeHandler(closed -> abandoned.set(true));
    List<String> warnings = new CopyOnWriteArrayList<>();
    GridCreator.Source source =
        blobs -> {
          Imported imported =
              importer.read(file, filename, ImportOptions.DETECT, storingIn(blobs, abandoned));
          warnings.addAll(imported.warnings());
          return imported.table();
        };
    return gateway
        .gridCreator()
        .create(Documents.newGridId(), name, call.user(), source)
        .map(
            grid ->
                new Http.ImportedGrid(
                    grid.id(), name, grid.seq(), grid.rowCount(), grid.columns(), warnings));
  }

  private static ImportListener storingIn(BlobStore blobs, AtomicBoolean abandoned) {
    return new ImportListener() {
      @Override
      public void segmentBuilt(Segment segment) {
        blobs.putSegment(segment);
      }

      @Override
      public boolean cancelled() {
        return abandoned.get();
      }
    };
  }
}
