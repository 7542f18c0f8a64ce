package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Kind;
import dev.weft.server.document.Question;
import dev.weft.server.form.Draft;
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
    // Each command asks for its own level on top of this.
    routes.add(HttpMethod.POST, "/api/docs/:id/commands", Rights.READ, this::command);
    routes.add(HttpMethod.GET, "/api/docs/:id/events", Rights.READ, this::events);
  }

  private Future<?> command(Call call) {
    String doc = call.doc();
    return call.body(Http.CommandRequest.class)
        .compose(request -> gateway.submit(call.user(), doc, request.id(), request.command()))
        .compose(call::json);
  }

  private Future<?> events(Call call) {
    String doc = call.doc();
    long after = call.numberParameter("after", 0, 0, Long.MAX_VALUE);
    int limit = (int) call.numberParameter("limit", DEFAULT_EVENTS, 1, Limits.EVENTS_PER_PAGE);
    return requireAccess(doc, call.user())
        .compose(allowed -> page(doc, after, limit))
        .compose(json -> call.json(200, json));
  }

  private Future<?> requireAccess(String doc, User user) {
    if (!Documents.isDraft(doc)) {
      return Future.succeededFuture();
    }
    return gateway
        .router()
        .ask(doc, new Question.WholeDraft())
        .compose(
            json -> {
              DraftAccess access = Json.read(json, Draft.class).access();
              if (access == null) {
                throw Documents.notFound();
              }
              return access.admits(user)
                  ? Future.succeededFuture()
                  : Future.failedFuture(
                      new Refusal(
                          Code.FORBIDDEN, "This is the draft of a form that you may not open."));
            });
  }

  private Future<byte[]> page(String doc, long after, int limit) {
    return gateway.readJournal(
        journal -> {
          if (!Kind.of(doc).existsWhenEmpty() && journal.head(doc) == 0) {
            throw Documents.notFound();
          }
          return Json.bytes(
              Map.of(
                  "events",
                  journal.events(doc, after, limit).stream().map(StoredEvent::toJson).toList()));
        });
  }
}
