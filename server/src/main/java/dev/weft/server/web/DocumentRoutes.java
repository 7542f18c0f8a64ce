package dev.weft.server.web;

import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Rights;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Kind;
import dev.weft.server.journal.StoredEvent;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.Map;

/** Commands to any kind of document, and its log. */
final class DocumentRoutes {
  private static final int DEFAULT_EVENTS = 100;

  private final Gateway gateway;

  DocumentRoutes(Gateway gateway) {
    this.gateway = gateway;
  }

  void addTo(Routes routes) {
    // Each command asks for its own level, and adding rows may need less than reading does.
    routes.addMasked(HttpMethod.POST, "/api/docs/:id/commands", Rights.NONE, this::command);
    routes.addMasked(HttpMethod.GET, "/api/docs/:id/events", Rights.READ, this::events);
  }

  private Future<?> command(Call call) {
    String doc = Documents.meantBy(call.identity(), call.doc());
    return call.body(Http.CommandRequest.class)
        .compose(request -> gateway.submit(call.user(), doc, request.id(), request.command()))
        .compose(call::json);
  }

  private Future<?> events(Call call) {
    String doc = call.doc();
    MaskedEvents masked =
        new MaskedEvents(gateway.guard().requireHistory(call.user(), doc).hidden());
    long after = call.numberParameter("after", 0, 0, Long.MAX_VALUE);
    int limit = (int) call.numberParameter("limit", DEFAULT_EVENTS, 1, Limits.EVENTS_PER_PAGE);
    return page(doc, after, limit, masked).compose(json -> call.json(200, json));
  }

  private Future<byte[]> page(String doc, long after, int limit, MaskedEvents masked) {
    return gateway.readJournal(
        journal -> {
          if (!Kind.of(doc).existsWhenEmpty() && journal.head(doc) == 0) {
            throw Documents.notFound();
          }
          return Json.bytes(
              Map.of(
                  "events",
                  journal.events(doc, after, limit).stream()
                      .map(StoredEvent::toJson)
                      .map(masked::clean)
                      .toList()));
        });
  }
}
