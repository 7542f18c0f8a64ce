package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.server.auth.Identity;
import dev.weft.server.auth.Tokens;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Scheduler;
import dev.weft.server.files.ExportFormat;
import dev.weft.server.files.ExportSource;
import dev.weft.server.files.write.CellLooks;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.Past;
import dev.weft.server.grid.RulesText;
import dev.weft.server.rules.Looks;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Names;
import dev.weft.server.table.Table;
import dev.weft.server.view.PaintedCells;
import dev.weft.server.view.Selection;
import dev.weft.server.view.ViewPlan;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Writing a grid, or a view of it, as a file. The node that is asked does the work, on a version
 * that it loads for itself, so a slow download costs the owner nothing.
 */
final class ExportRoutes {
  private static final Duration LINK_LIFETIME = Duration.ofMinutes(1);
  private static final int MAX_LINK_CHARACTERS = 30_000;

  private final Gateway gateway;
  private final Tokens tickets;

  ExportRoutes(Gateway gateway) {
    this.gateway = gateway;
    tickets = gateway.services().tokens().forPurpose("export");
  }

  void addTo(Routes routes) {
    routes.addMasked(HttpMethod.GET, "/api/grids/:id/export", Rights.READ, this::exportByToken);
    routes.addMasked(HttpMethod.POST, "/api/grids/:id/export-link", Rights.READ, this::link);
    // The ticket is a token that allows this one download.
    routes.open(HttpMethod.GET, "/api/download", this::exportByTicket);
  }

  private Future<?> exportByToken(Call call) {
    View view =
        call.parameter("view")
            .map(json -> Json.read(json.getBytes(UTF_8), View.class))
            .orElse(null);
    String raw = call.parameter("raw").orElse("false");
    if (!raw.matches("true|false")) {
      throw Refusal.invalid("'raw' must be true or false, not %s.".formatted(Problem.quote(raw)));
    }
    Long at =
        call.parameter("at")
            .map(given -> call.numberParameter("at", 1, 1, Long.MAX_VALUE))
            .orElse(null);
    return export(
        call,
        call.user(),
        call.doc(),
        new Http.ExportRequest(
            call.parameter("format").orElse("csv"), view, raw.equals("true"), at));
  }

  private Future<?> link(Call call) {
    String doc = call.doc();
    return call.body(Http.ExportRequest.class)
        .compose(
            request -> gateway.findGrid(doc).map(found -> linkTo(doc, request, call.identity())))
        .compose(call::json);
  }

  private Http.ExportLink linkTo(String doc, Http.ExportRequest request, Identity sender) {
    ExportFormat.named(request.format());
    JsonObject claims = sender.grantClaims().put("doc", doc).put("request", Json.text(request));
    String url = "/api/download?ticket=" + tickets.issue(sender.user(), LINK_LIFETIME, claims);
    if (url.length() > MAX_LINK_CHARACTERS) {
      throw new Refusal(
          Code.TOO_LARGE, "The view is too long to fit in a link. Shorten its filter.");
    }
    return new Http.ExportLink(url);
  }

  private Future<?> exportByTicket(Call call) {
    Identity holder = gateway.admit(tickets.identify(call.parameter("ticket").orElse(null)));
    JsonObject claims = holder.claims();
    byte[] request = claims.getString("request").getBytes(UTF_8);
    return export(
        call, holder.user(), claims.getString("doc"), Json.read(request, Http.ExportRequest.class));
  }

  private Future<?> export(Call call, User user, String doc, Http.ExportRequest request) {
    Mask mask = gateway.guard().requireRead(user, doc);
    ExportFormat format = ExportFormat.named(request.format());
    return gateway
        .findGrid(doc)
        .compose(
            entry -> {
              Download download =
                  new Download(
                      call.response(),
                      call.parameter("name")
                              .map(name -> Names.fit(name, "file"))
                              .orElse(entry.name())
                          + "."
                          + format.extension(),
                      format.contentType());
              return gateway
                  .scheduler()
                  .offload(
                      Scheduler.Lane.TRANSFER, () -> write(entry, mask, request, format, download));
            })
        .compose(Download::finish);
  }

  private CellLooks looksOf(Grid grid, Mask mask, ExportFormat format) {
    OptionalDouble points = format.textPoints();
    if (points.isEmpty() || grid.formatting().source().isEmpty()) {
      return CellLooks.PLAIN;
    }
    Looks looks = RulesText.looksOf(grid, gateway.services().store().lookups().now(), mask);
    return new PaintedCells(looks.painter(mask.over(grid.table())), points.getAsDouble());
  }

  private Grid load(String doc, @Nullable Long at) {
    DocumentStore store = gateway.services().store();
    if (at == null) {
      return store.load(GridKind.INSTANCE, doc).state();
    }
    Past.requireEvent("at", at, store.journal().head(doc));
    return store.loadAt(GridKind.INSTANCE, doc, at).state();
  }

  private Download write(
      CatalogueEntry entry,
      Mask mask,
      Http.ExportRequest request,
      ExportFormat format,
      Download download) {
    View view = Objects.requireNonNullElse(request.view(), View.ALL);
    Grid grid = load(entry.id(), request.at());
    Table table = mask.over(grid.table());
    CellLooks looks =
        Boolean.TRUE.equals(request.raw()) ? CellLooks.PLAIN : looksOf(grid, mask, format);
    ViewPlan plan = new ViewPlan(view, table);
    // A window's columns are always in the grid's order, but a file's are in the view's.
    int[] columns =
        view.columns() == null
            ? plan.shownColumns()
            : view.columns().stream().mapToInt(table::indexOf).distinct().toArray();
    if (columns.length == 0) {
      throw Refusal.invalid("The view has no columns, so there is nothing to export.");
    }
    try {
      format.write(
          new ExportSource(entry.name(), table, Selection.all(table, plan), columns, looks),
          download);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return download;
  }
}
