package dev.weft.server.app.data;

import dev.weft.protocol.Code;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridCreator;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Router;
import dev.weft.server.document.Scheduler;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Importer;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes each {@code data/NAME.csv} of an app the grid NAME, if no grid has that name. */
public final class Seeder {
  private static final Logger LOG = LoggerFactory.getLogger(Seeder.class);
  private static final User AUTHOR = new User("weft", "Weft", Rights.BUILD);

  /** A file as it was at one time. */
  private record Seed(Path file, long modifiedMillis) {}

  private final Router router;
  private final Scheduler scheduler;
  private final GridCreator creator;
  private final Importer importer;

  /** Each is tried once, so that a grid which someone deletes does not come back at once. */
  private final Map<Seed, Future<?>> tried = new HashMap<>();

  public Seeder(Router router, Scheduler scheduler, GridCreator creator, Importer importer) {
    this.router = router;
    this.scheduler = scheduler;
    this.creator = creator;
    this.importer = importer;
  }

  /** A file that cannot be imported is logged, and keeps no app from opening. */
  public Future<?> seed(AppFolder app) {
    return scheduler
        .offload(Scheduler.Lane.PROMPT, () -> seedsOf(app))
        .compose(seeds -> Future.join(seeds.stream().map(this::once).toList()))
        .otherwiseEmpty();
  }

  private static List<Seed> seedsOf(AppFolder app) throws IOException {
    List<Seed> seeds = new ArrayList<>();
    for (Path file : app.dataFiles()) {
      seeds.add(new Seed(file, Files.getLastModifiedTime(file).toMillis()));
    }
    return seeds;
  }

  private Future<?> once(Seed seed) {
    Future<?> attempt = tried.computeIfAbsent(seed, first -> plant(seed.file()));
    return attempt.onFailure(failure -> tried.remove(seed, attempt));
  }

  /** Of nodes that start together the catalogue takes one grid, and the others discard theirs. */
  private Future<?> plant(Path file) {
    String filename = file.getFileName().toString();
    String name = filename.replaceFirst("\\.csv$", "");
    GridCreator.Source source =
        blobs -> importer.read(file, filename, ImportOptions.DETECT, ImportListener.NONE).table();
    return router
        .catalogue()
        .compose(
            catalogue ->
                GridScope.listed(name, catalogue).isPresent()
                    ? Future.succeededFuture()
                    : creator.create(Documents.newGridId(), name, AUTHOR, source))
        .recover(
            failure -> {
              Problem problem = Problems.of(failure);
              if (problem.code() != Code.CONFLICT) {
                LOG.warn("{} did not become a grid: {}", file, problem.message());
              }
              return problem.code() == Code.UNAVAILABLE
                  ? Future.failedFuture(failure)
                  : Future.succeededFuture();
            });
  }
}
