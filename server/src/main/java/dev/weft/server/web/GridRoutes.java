package dev.weft.server.web;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Question;
import dev.weft.server.grid.BlankTable;
import dev.weft.server.journal.Journal;
import dev.weft.server.rules.Presets;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Names;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Listing, describing and reading grids, and making blank ones. */
final class GridRoutes {
  private final Gateway gateway;

  GridRoutes(Gateway gateway) {
    this.gateway = gateway;
  }

  void addTo(Routes routes) {
    // The list is refused to somebody who has no rights, unless a grid is shared with them.
    routes.add(HttpMethod.GET, "/api/grids", Rights.NONE, this::list);
    routes.addMasked(HttpMethod.GET, "/api/grids/:id", Rights.READ, this::describe);
    routes.addMasked(HttpMethod.POST, "/api/grids/:id/query", Rights.READ, this::query);
    routes.addMasked(HttpMethod.POST, "/api/grids/:id/read", Rights.READ, this::read);
    routes.add(HttpMethod.POST, "/api/grids/blank", Rights.BUILD, this::createBlank);
    routes.add(HttpMethod.GET, "/api/presets", Rights.NONE, this::presets);
  }

  private Future<?> presets(Call call) {
    return gateway
        .guard()
        .catalogue(call.user())
        .compose(
            catalogue ->
                call.json(new Http.PresetList(Presets.BUILT_IN_DEFINITIONS, catalogue.presets())));
  }

  private Future<?> createBlank(Call call) {
    return call.body(Http.BlankGrid.class)
        .compose(
            request -> {
              CatalogueEntry entry =
                  new CatalogueEntry(
                      Documents.newGridId(), Names.fit(request.name(), "grid"), request.folder());
              return gateway
                  .gridCreator()
                  .create(entry, call.user(), blobs -> BlankTable.of(request));
            })
        .compose(grid -> call.json(201, Json.bytes(grid)));
  }

  private Future<?> read(Call call) {
    String doc = call.doc();
    return call.body(GridRead.class)
        .compose(read -> gateway.guard().ask(call.user(), doc, new Question.Read(read)))
        .compose(answer -> call.json(200, answer));
  }

  private Future<?> list(Call call) {
    Mask mask = gateway.guard().requireRead(call.user(), Catalogue.ID);
    return gateway
        .guard()
        .catalogue(call.user())
        .compose(
            catalogue ->
                gateway.readJournal(journal -> listOf(catalogue, mask, journal.summaries())))
        .compose(call::json);
  }

  private static Http.GridList listOf(
      Catalogue catalogue, Mask mask, Map<String, Journal.Summary> summaries) {
    List<Http.GridInfo> grids = new ArrayList<>();
    for (CatalogueEntry entry : catalogue.grids()) {
      Journal.Summary summary = summaries.get(entry.id());
      if (summary != null) {
        grids.add(infoOf(entry, mask.of(entry.id()), summary));
      }
    }
    return new Http.GridList(grids);
  }

  private Future<?> describe(Call call) {
    Mask mask = gateway.guard().requireRead(call.user(), call.doc());
    return gateway
        .findGrid(call.doc())
        .compose(
            entry ->
                gateway.readJournal(
                    journal ->
                        infoOf(
                            entry,
                            mask,
                            journal.summary(entry.id()).orElseThrow(Documents::notFound))))
        .compose(call::json);
  }

  private static Http.GridInfo infoOf(CatalogueEntry entry, Mask mask, Journal.Summary stored) {
    GridKind.Summary summary = GridKind.Summary.of(stored);
    return new Http.GridInfo(
        entry.id(), entry.name(), stored.seq(), summary.rowCount(), mask.over(summary.columns()));
  }

  private Future<?> query(Call call) {
    String doc = call.doc();
    return call.body(Http.Query.class)
        .map(
            query ->
                new Question.Rows(
                    Objects.requireNonNullElse(query.view(), View.ALL),
                    Objects.requireNonNullElse(query.window(), Window.FIRST),
                    query.at()))
        .compose(question -> gateway.guard().ask(call.user(), doc, question))
        .compose(page -> call.json(200, page));
  }
}
