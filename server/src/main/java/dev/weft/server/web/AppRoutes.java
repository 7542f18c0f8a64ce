package dev.weft.server.web;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AppList;
import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.server.app.host.AppShelf;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.document.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The list of apps, their pages and their public files. */
final class AppRoutes {
  private static final long RESOURCE_BYTES = 64 << 20;

  /** A file of an app, such as an SVG, must not run script with our origin's rights. */
  private static final String RESOURCE_POLICY =
      "sandbox; default-src 'none'; style-src 'unsafe-inline'";

  private final Gateway gateway;
  private final AppShelf shelf;
  private final Pages pages;

  AppRoutes(Gateway gateway, AppShelf shelf, Pages pages) {
    this.gateway = gateway;
    this.shelf = shelf;
    this.pages = pages;
  }

  void addTo(Routes routes) {
    routes.add(HttpMethod.GET, "/api/apps", Rights.READ, this::list);
    routes.open(HttpMethod.GET, "/apps/:name", pages::appPage);
    routes.open(HttpMethod.GET, "/apps/:name/*", this::resourceOrPage);
  }

  private Future<?> list(Call call) {
    return gateway.scheduler().offload(Scheduler.Lane.PROMPT, this::entries).compose(call::json);
  }

  private AppList entries() throws IOException {
    List<AppList.AppEntry> entries = new ArrayList<>();
    for (AppFolder folder : shelf.all()) {
      String title = shelf.source(folder).title();
      entries.add(new AppList.AppEntry(folder.name(), title, folder.isExample()));
    }
    return new AppList(entries);
  }

  private Future<?> resourceOrPage(Call call) {
    String path = requireNonNullElse(call.pathParameter("*"), "");
    String name = call.pathParameter("name");
    return gateway
        .scheduler()
        .offload(Scheduler.Lane.PROMPT, () -> read(name, path))
        .compose(
            bytes ->
                bytes.isEmpty()
                    ? pages.appPage(call).mapEmpty()
                    : call.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, Pages.contentTypeOf(path))
                        .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                        .putHeader("Content-Security-Policy", RESOURCE_POLICY)
                        .end(bytes.get()));
  }

  private Optional<Buffer> read(String app, String path) throws IOException {
    Optional<AppFolder> folder = shelf.find(app);
    Optional<Path> file = folder.isEmpty() ? Optional.empty() : folder.get().resource(path);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    if (Files.size(file.get()) > RESOURCE_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE, "An app's file may be at most %d MB.".formatted(RESOURCE_BYTES >> 20));
    }
    return Optional.of(Buffer.buffer(Files.readAllBytes(file.get())));
  }
}
