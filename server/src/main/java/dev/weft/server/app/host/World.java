package dev.weft.server.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.ApiAddress;
import dev.weft.server.app.data.Asker;
import dev.weft.server.app.data.Exports;
import dev.weft.server.app.data.GridApi;
import dev.weft.server.app.data.GridScope;
import dev.weft.server.app.data.OtherHosts;
import dev.weft.server.app.data.Seeder;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out what sessions request. */
public final class World {
  private static final Logger LOG = LoggerFactory.getLogger(World.class);
  private static final int LOG_LINE_CHARACTERS = 2000;
  private static final long RESOURCE_BYTES = 8 << 20;

  /**
   * On whose behalf a request is made. In a test, {@code recordedHosts} answer for the real ones.
   */
  public record Caller(
      AppFolder folder,
      AppSource source,
      Visitor visitor,
      GridScope grids,
      ZoneId zone,
      @Nullable Function<Request.Fetch, Response> recordedHosts) {
    Asker asker() {
      return new Asker(visitor.user(), grids, source.config().path("api"), zone);
    }
  }

  private final Vertx vertx;
  private final Scheduler scheduler;
  private final GridApi grids;
  private final Seeder seeder;
  private final FormDesk forms;
  private final OtherHosts otherHosts;

  public World(Vertx vertx, Scheduler scheduler, GridApi grids, Seeder seeder, FormDesk forms) {
    this.forms = forms;
    this.vertx = vertx;
    this.scheduler = scheduler;
    this.grids = grids;
    this.seeder = seeder;
    otherHosts = new OtherHosts(vertx);
  }

  /** Completes once the grids that the app's data files stand for exist. */
  Future<?> prepare(AppFolder app) {
    return seeder.seed(app);
  }

  /** Returns the way to cancel it. A {@link Refusal} may be thrown in place of a reply. */
  Runnable start(Caller caller, Request request, Consumer<Response> replies) {
    Request meant = request instanceof Request.Repeat repeat ? repeat.fetch() : request;
    if (meant instanceof Request.Fetch fetch && fetch.body() != null) {
      List<String> files = UploadedFile.idsIn(fetch.body().toString());
      if (!files.isEmpty()) {
        Future<?> noted = forms.noteSending(files, fetch.isOutside());
        return FormDesk.during(noted, kept -> carryOut(caller, request, replies), replies);
      }
    }
    return carryOut(caller, request, replies);
  }

  private Runnable carryOut(Caller caller, Request request, Consumer<Response> replies) {
    if (request instanceof Request.Wait wait) {
      long timer =
          vertx.setTimer(Math.max(1, wait.millis()), fired -> replies.accept(Response.DONE));
      return () -> vertx.cancelTimer(timer);
    }
    if (request instanceof Request.Log log) {
      String line = log.text().substring(0, Math.min(log.text().length(), LOG_LINE_CHARACTERS));
      // As JSON, a user's line break cannot pass for a line of the log.
      LOG.info("App {}: {}", caller.folder().name(), Json.text(line));
      replies.accept(Response.DONE);
      return () -> {};
    }
    if (request instanceof Request.Fetch fetch) {
      return fetch(caller, fetch, replies);
    }
    if (request instanceof Request.Repeat repeat) {
      Asker own = caller.asker();
      Asker asker = new Asker(own.user(), own.scope(), own.paths(), own.zone(), repeat.sender());
      return grids.start(asker, repeat.fetch(), replies);
    }
    if (request instanceof FormRequest ofForm) {
      return forms.start(caller, ofForm, grids, replies);
    }
    if (request instanceof Request.Export export) {
      return offload(Scheduler.Lane.TRANSFER, () -> Exports.write(export), replies);
    }
    throw new AssertionError("No way to carry out " + request.getClass());
  }

  private Runnable fetch(Caller caller, Request.Fetch fetch, Consumer<Response> replies) {
    if (ApiAddress.isApi(fetch.url())) {
      return grids.start(caller.asker(), fetch, replies);
    }
    if (fetch.isOutside() && caller.recordedHosts() != null) {
      replies.accept(caller.recordedHosts().apply(fetch));
      return () -> {};
    }
    if (fetch.isOutside()) {
      return otherHosts.start(caller.source().config(), fetch, replies);
    }
    if (!fetch.method().equals("GET")) {
      throw Refusal.invalid("An app's files can only be read. A grid's address starts with /api/.");
    }
    return offload(
        Scheduler.Lane.PROMPT, () -> readResource(caller.folder(), fetch.url()), replies);
  }

  private Runnable offload(
      Scheduler.Lane lane, Callable<Response> work, Consumer<Response> replies) {
    scheduler
        .offload(lane, work)
        .otherwise(failure -> Response.of(Problems.of(failure)))
        .onSuccess(replies::accept);
    return () -> {};
  }

  private static Response readResource(AppFolder folder, String url) throws IOException {
    String path = url.replaceFirst("(?s)[?#].*", "").replaceFirst("^\\.?/", "");
    Path file =
        folder
            .resource(path)
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.NOT_FOUND, "The app has no file " + Problem.quote(path) + "."));
    if (Files.size(file) > RESOURCE_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE, "A script may read at most %d MB.".formatted(RESOURCE_BYTES >> 20));
    }
    byte[] bytes = Files.readAllBytes(file);
    return Response.of(
        path.endsWith(".json")
            ? Json.read(bytes, JsonNode.class)
            : new TextNode(new String(bytes, UTF_8)));
  }
}
