package dev.weft.server.web;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.access.Policy;
import dev.weft.server.app.host.UploadTicket;
import dev.weft.server.app.host.Visitor;
import dev.weft.server.auth.Allowances;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Question;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Uploads;
import dev.weft.server.table.Mask;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import java.nio.file.Files;
import java.time.Duration;

/** Uploads through forms, and their downloads. */
final class FileRoutes {
  private static final int TYPE_CHARACTERS = 100;

  private final Gateway gateway;
  private final Uploads uploads;
  private final Allowances guestUploads = new Allowances(60, Duration.ofHours(1));

  FileRoutes(Gateway gateway) {
    this.gateway = gateway;
    uploads = new Uploads(gateway.services().store().journal());
  }

  void addTo(Routes routes) {
    // A form's session gives out the ticket, and a form may be open to guests.
    routes.open(HttpMethod.POST, "/api/files", this::upload);
    routes.open(HttpMethod.GET, "/api/files/:id/:name", this::download);
  }

  private Future<?> upload(Call call) {
    String token = call.parameter("ticket").orElse(null);
    UploadTicket ticket = UploadTicket.in(token, gateway.services().tokens());
    String name = call.parameter("name").orElse("");
    if (!Ids.isFit(name)) {
      throw Refusal.invalid(
          "A file's name must be one line of 1 to %d characters.".formatted(Limits.ID_CHARACTERS));
    }
    String type =
        call.parameter("type").filter(given -> given.length() <= TYPE_CHARACTERS).orElse("");
    String network = gateway.edge().networkOf(call.request());
    if (Policy.isGuest(ticket.uploader())
        && !guestUploads.take(network, gateway.scheduler().elapsedMillis())) {
      throw new Refusal(Code.RATE_LIMITED, "Too many uploads. Sign in, or try again in a minute.");
    }
    call.request().pause();
    return Upload.receive(
            gateway,
            call.request(),
            ticket.maxBytes(),
            file ->
                gateway
                    .scheduler()
                    .offload(
                        Scheduler.Lane.TRANSFER,
                        () ->
                            uploads.store(
                                name,
                                type,
                                Files.readAllBytes(file),
                                ticket.uploader(),
                                ticket.access())))
        .compose(stored -> call.json(201, Json.bytes(stored)));
  }

  private Future<?> download(Call call) {
    boolean signedIn = call.request().headers().contains(HttpHeaders.AUTHORIZATION);
    User user = signedIn ? call.user() : Visitor.anonymous().user();
    String id = call.pathParameter("id");
    return gateway
        .readJournal(journal -> uploads.find(id))
        .compose(
            stored ->
                mayHave(stored, user)
                    .compose(
                        may ->
                            gateway
                                .scheduler()
                                .offload(
                                    Scheduler.Lane.TRANSFER, () -> send(call, stored, user, may))))
        .compose(Download::finish);
  }

  /** A file is for those who may open its form, and those who can see a cell that names it. */
  private Future<Boolean> mayHave(Uploads.Stored stored, User user) {
    if (gateway.guard().policy().admits(user, stored.access())) {
      return Future.succeededFuture(true);
    }
    Mask mask = gateway.guard().policy().maskOf(user, Catalogue.ID);
    if (mask.isNone()) {
      return gateway.readJournal(journal -> uploads.isPublished(stored));
    }
    return gateway
        .router()
        .catalogue()
        .map(catalogue -> catalogue.grids().stream().map(CatalogueEntry::id).filter(mask::opens))
        .compose(
            open ->
                gateway.readJournal(
                    journal -> open.filter(grid -> uploads.isPublishedIn(stored, grid)).toList()))
        .compose(
            grids -> Future.all(grids.stream().map(grid -> findsIn(grid, stored, user)).toList()))
        .map(searches -> searches.list().contains(true));
  }

  private Future<Boolean> findsIn(String grid, Uploads.Stored stored, User user) {
    View naming = new View(null, null, stored.file().id(), null);
    return gateway
        .guard()
        .ask(user, grid, new Question.Rows(naming, new Window(0, 0), null))
        .map(page -> Json.read(page, Http.Page.class).total() > 0);
  }

  private Download send(Call call, Uploads.Stored stored, User user, boolean allowed) {
    if (!allowed) {
      throw user.id().isEmpty()
          ? new Refusal(Code.UNAUTHORIZED, "Sign in to download this file.")
          : new Refusal(Code.FORBIDDEN, "This file belongs to a form that you may not open.");
    }
    // Whatever the file holds, no browser may show it as a page of ours.
    call.response().putHeader("Content-Security-Policy", "sandbox; default-src 'none'");
    Download download =
        new Download(call.response(), stored.file().name(), "application/octet-stream");
    byte[] content = uploads.content(stored);
    download.write(content, 0, content.length);
    return download;
  }
}
