package dev.weft.server.web;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.HistoryRead;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.User;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Kind;
import dev.weft.server.document.Question;
import dev.weft.server.document.Scheduler;
import dev.weft.server.grid.Past;
import dev.weft.server.journal.Journal;
import dev.weft.server.replay.LogFile;
import dev.weft.server.replay.Verifier;
import dev.weft.server.table.Names;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.Optional;

/** Reading a document's past, forking a grid from it, exporting a log and verifying them all. */
final class HistoryRoutes {
  private final Gateway gateway;

  HistoryRoutes(Gateway gateway) {
    this.gateway = gateway;
  }

  void addTo(Routes routes) {
    routes.addMasked(HttpMethod.POST, "/api/docs/:id/history", Rights.READ, this::read);
    routes.add(HttpMethod.GET, "/api/docs/:id/log", Rights.READ, this::exportLog);
    routes.add(HttpMethod.POST, "/api/grids/:id/fork", Rights.BUILD, this::fork);
    routes.add(HttpMethod.GET, "/api/verify", Rights.ADMIN, this::verify);
  }

  private Future<?> read(Call call) {
    String doc = call.doc();
    return call.body(HistoryRead.class)
        .compose(read -> gateway.guard().ask(call.user(), doc, new Question.History(read)))
        .compose(answer -> call.json(200, answer));
  }

  private Future<?> fork(Call call) {
    call.user().require(Rights.BUILD, "create grids");
    String doc = call.doc();
    return call.body(Http.ForkRequest.class)
        .compose(
            request ->
                gateway.findGrid(doc).compose(original -> fork(original, request, call.user())))
        .compose(grid -> call.json(201, Json.bytes(grid)));
  }

  private Future<Http.GridInfo> fork(CatalogueEntry original, Http.ForkRequest request, User user) {
    String folder = request.folder() == null ? original.folder() : request.folder();
    CatalogueEntry entry =
        new CatalogueEntry(Documents.newGridId(), Names.fit(request.name(), "grid"), folder);
    // The copy is as closed as the original from its first moment.
    Sharing sharing = gateway.access().sharingOf(original.id());
    Future<?> shared =
        sharing.equals(Sharing.DEFAULT)
            ? Future.succeededFuture()
            : gateway.guard().change(user, new AccessCommand.Share(entry.id(), sharing, null));
    return shared.compose(
        closed -> gateway.gridCreator().fork(entry, user, original, request.at()));
  }

  private Future<?> exportLog(Call call) {
    String doc = call.doc();
    long to = call.numberParameter("to", 0, 0, Long.MAX_VALUE);
    Future<String> named =
        Kind.of(doc) == GridKind.INSTANCE
            ? gateway.findGrid(doc).map(CatalogueEntry::name)
            : Future.succeededFuture(doc);
    return named
        .compose(
            name -> {
              Download download =
                  new Download(call.response(), name + ".jsonl", "application/x-ndjson");
              return gateway
                  .scheduler()
                  .offload(Scheduler.Lane.TRANSFER, () -> writeLog(doc, name, to, download));
            })
        .compose(Download::finish);
  }

  private Download writeLog(String doc, String name, long to, Download download) {
    DocumentStore store = gateway.services().store();
    long head = store.journal().head(doc);
    if (to > 0) {
      Past.requireEvent("to", to, head);
    }
    LogFile.write(store, doc, name, to > 0 ? to : head, download);
    return download;
  }

  private Future<?> verify(Call call) {
    Journal journal = gateway.services().store().journal();
    Optional<String> doc = call.parameter("doc").map(Documents::requireId);
    return gateway
        .scheduler()
        .offload(
            Scheduler.Lane.TRANSFER,
            () ->
                new Http.Verdicts(
                    doc.isEmpty()
                        ? Verifier.all(journal)
                        : List.of(Verifier.one(journal, doc.get(), null))))
        .compose(call::json);
  }
}
