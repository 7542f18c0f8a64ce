package dev.weft.server.web;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.server.document.Question;
import dev.weft.server.document.Scheduler;
import dev.weft.server.replay.Archive;
import dev.weft.server.replay.Replayer;
import dev.weft.server.replay.copies.Copies;
import dev.weft.server.replay.generate.TestGenerator;
import dev.weft.server.trace.TraceOptions;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Recorded sessions, and the private copies of the tests made from them. For administrators only.
 */
final class TraceRoutes {
  private static final int MAX_LISTED = 1000;

  /** Work that reads the archive, off the loop. */
  private interface Reading<T> {
    T read(Archive archive) throws IOException;
  }

  private interface Making {
    Object make(Archive archive, Trace.SessionChoice choice) throws IOException;
  }

  private final Gateway gateway;
  private final Services services;
  private final Copies copies;

  TraceRoutes(Gateway gateway) {
    this.gateway = gateway;
    services = gateway.services();
    copies = new Copies(gateway.router(), services.store(), gateway.scheduler(), services.tokens());
  }

  void addTo(Routes routes) {
    routes.add(HttpMethod.GET, "/api/sessions", Rights.ADMIN, this::list);
    routes.add(
        HttpMethod.GET,
        "/api/sessions/:id",
        Rights.ADMIN,
        call -> answer(call, archive -> archive.read(call.pathParameter("id"))));
    routes.add(HttpMethod.POST, "/api/sessions/:id/rows", Rights.ADMIN, this::pastRows);
    addForChoice(
        routes, "steps", (archive, choice) -> new Trace.SessionSteps(archive.chosen(choice)));
    addForChoice(routes, "export", Archive::export);
    addForChoice(routes, "replay", (archive, choice) -> Replayer.replay(archive.export(choice)));
    addForChoice(routes, "test", TestGenerator::generate);
    routes.add(
        HttpMethod.POST,
        "/api/copies",
        Rights.ADMIN,
        call ->
            call.body(PrivateCopy.StartingData.class)
                .compose(copies::open)
                .compose(opened -> gateway.guard().catchUp().map(opened))
                .compose(call::json));
    routes.add(
        HttpMethod.POST,
        "/api/copies/:id/stored",
        Rights.ADMIN,
        call ->
            call.body(PrivateCopy.StoredQuery.class)
                .compose(query -> copies.stored(call.doc(), query))
                .compose(call::json));
    routes.add(
        HttpMethod.DELETE,
        "/api/copies/:id",
        Rights.ADMIN,
        call -> copies.close(call.doc()).compose(closed -> call.json(Map.of())));
  }

  private void addForChoice(Routes routes, String name, Making making) {
    routes.add(
        HttpMethod.POST,
        "/api/sessions/" + name,
        Rights.ADMIN,
        call ->
            call.body(Trace.SessionChoice.class)
                .compose(choice -> answer(call, archive -> making.make(archive, choice))));
  }

  private Future<?> list(Call call) {
    String app = call.parameter("app").orElse(null);
    String grid = call.parameter("grid").orElse(null);
    long fromMillis = call.numberParameter("from", 0, 0, Long.MAX_VALUE);
    long toMillis =
        call.parameter("to").isEmpty()
            ? Long.MAX_VALUE
            : call.numberParameter("to", 0, 0, Long.MAX_VALUE);
    int limit = (int) call.numberParameter("limit", 200, 1, MAX_LISTED);
    TraceOptions options = services.recorder().options();
    return answer(
        call,
        archive ->
            new Trace.SessionList(
                services.recorder().sessions(app, grid, fromMillis, toMillis, limit),
                options.recording(),
                options.retentionDays()));
  }

  private Future<?> pastRows(Call call) {
    record Moment(String grid, long seq, List<ColumnInfo> columns) {}
    return call.body(Trace.PastRowsQuery.class)
        .compose(
            query ->
                read(archive -> {
                      String grid = services.recorder().info(call.pathParameter("id")).grid();
                      if (grid == null) {
                        throw Refusal.invalid("This session was not on a grid.");
                      }
                      long seq = archive.seqAt(grid, query.millis());
                      List<String> shown = query.view().columns();
                      return new Moment(
                          grid,
                          seq,
                          archive.gridAt(grid, seq).table().infos().stream()
                              .filter(column -> shown == null || shown.contains(column.id()))
                              .toList());
                    })
                    .compose(
                        moment ->
                            gateway
                                .router()
                                .ask(
                                    moment.grid(),
                                    new Question.Rows(query.view(), query.window(), moment.seq()))
                                .map(json -> Json.read(json, Http.Page.class))
                                .map(
                                    page ->
                                        new Trace.PastRows(
                                            page.seq(),
                                            page.total(),
                                            query.window().offset(),
                                            moment.columns(),
                                            page.rows()))))
        .compose(call::json);
  }

  private Future<?> answer(Call call, Reading<?> reading) {
    return read(archive -> Json.bytes(reading.read(archive))).compose(json -> call.json(200, json));
  }

  private <T> Future<T> read(Reading<T> reading) {
    return gateway
        .router()
        .catalogue()
        .map(
            catalogue ->
                new Archive(services.recorder(), services.store(), services.apps(), catalogue))
        .compose(
            archive ->
                gateway.scheduler().offload(Scheduler.Lane.TRANSFER, () -> reading.read(archive)));
  }
}
