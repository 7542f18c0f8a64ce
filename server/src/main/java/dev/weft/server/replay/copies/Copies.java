package dev.weft.server.replay.copies;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.access.Policy;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.host.FormDesk;
import dev.weft.server.app.host.Stage;
import dev.weft.server.auth.Tokens;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Housekeeper;
import dev.weft.server.document.Router;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Submission;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Makes and removes private copies. Their grids are documents that the catalogue does not name. */
public record Copies(Router router, DocumentStore store, Scheduler scheduler, Tokens tokens) {
  /** Starts the id of a copy, and so of each of its grids. */
  public static final String PREFIX = "copy-";

  private static final User WEFT = new User("weft", "Weft", Rights.ADMIN);
  private static final Duration TOKEN_LIFETIME = Duration.ofHours(1);
  private static final Duration ABANDONED_AGE = Duration.ofDays(1);

  public Future<PrivateCopy.OpenedCopy> open(PrivateCopy.StartingData data) {
    String id = PREFIX + Documents.newGridId();
    Map<String, String> grids = new LinkedHashMap<>();
    Future<?> made = eraseAll(this::abandonedGrids);
    for (PrivateCopy.StartingGrid grid : data.grids()) {
      String doc = id + "-" + grids.size();
      if (grids.put(grid.name(), doc) != null) {
        throw Refusal.invalid("The grid %s is given twice.".formatted(Problem.quote(grid.name())));
      }
      made = made.compose(earlier -> create(doc, grid));
    }
    return made.compose(
            all -> scheduler.offload(Scheduler.Lane.PROMPT, () -> stageOf(id, data, grids)))
        .compose(stage -> fillDrafts(stage.drafts(), data.drafts()))
        .map(stored -> new PrivateCopy.OpenedCopy(id, tokensOf(data.users(), id), grids))
        .recover(failure -> close(id).transform(closed -> Future.failedFuture(failure)));
  }

  private Stage stageOf(String id, PrivateCopy.StartingData data, Map<String, String> grids) {
    String secret = store.journal().secret(FormDesk.SECRET);
    List<String> drafts =
        data.drafts().stream()
            .map(
                draft ->
                    FormDesk.draftId(
                        secret,
                        requireNonNullElse(data.app(), ""),
                        id,
                        draft.user(),
                        new DraftName(draft.key(), draft.shared())))
            .toList();
    Stage stage = new Stage(id, drafts, grids, data.replies());
    stage.store(store.journal());
    return stage;
  }

  private Future<?> fillDrafts(List<String> ids, List<PrivateCopy.StartingDraft> drafts) {
    List<Future<?>> writes = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      PrivateCopy.StartingDraft draft = drafts.get(i);
      DraftAccess access = requireNonNullElse(draft.access(), new DraftAccess(null, Rights.EDIT));
      for (PrivateCopy.StartingValue value : draft.values()) {
        User author = new User(value.by().id(), value.by().name(), Rights.ADMIN);
        Command set =
            new DraftCommand.SetFields("earlier", 0, List.of(value.field()), access, null);
        writes.add(router.submit(ids.get(i), new Submission(author, "fill " + writes.size(), set)));
      }
    }
    return Future.join(writes);
  }

  private Future<?> create(String doc, PrivateCopy.StartingGrid grid) {
    Future<?> created =
        scheduler
            .offload(
                Scheduler.Lane.TRANSFER,
                () -> {
                  Table table = tableOf(grid);
                  return new GridCommand.CreateGrid(
                      table.infos(), table.rowCount(), TableImage.store(table, store.blobs(doc)));
                })
            .compose(create -> router.submit(doc, new Submission(WEFT, "create", create)));
    Command format = new GridCommand.SetFormatting(grid.rules(), null, null);
    return grid.rules().isEmpty()
        ? created
        : created.compose(first -> router.submit(doc, new Submission(WEFT, "format", format)));
  }

  private Table tableOf(PrivateCopy.StartingGrid grid) {
    Trace.EventLink source = grid.source();
    if (source == null) {
      return CopiedGrids.tableOf(grid);
    }
    if (source.seq() < 1
        || store.journal().head(Documents.requireId(source.doc())) < source.seq()) {
      throw new Refusal(
          Code.NOT_FOUND,
          "The grid %s was too large to bring along, so this test runs only on the server that recorded it, or on a restored backup."
              .formatted(Problem.quote(grid.name())));
    }
    return store.loadAt(GridKind.INSTANCE, source.doc(), source.seq()).state().table();
  }

  private Map<String, String> tokensOf(List<PrivateCopy.Actor> actors, String copy) {
    Map<String, String> issued = new LinkedHashMap<>();
    for (PrivateCopy.Actor actor : actors) {
      JsonObject claims = new JsonObject(actor.claims().toString()).put(PrivateCopy.CLAIM, copy);
      User user = actor.user();
      if (user.id().isEmpty()) {
        claims.put(PrivateCopy.GUEST_CLAIM, true);
        user = new User("guest", user.name(), Rights.NONE);
      }
      if (Policy.isByLink(user)) {
        user = new User("guest-" + issued.size(), user.name(), user.rights());
      }
      issued.put(actor.user().id(), tokens.issue(user, TOKEN_LIFETIME, claims));
    }
    return issued;
  }

  public Future<PrivateCopy.StoredData> stored(String id, PrivateCopy.StoredQuery query) {
    return scheduler.offload(
        Scheduler.Lane.TRANSFER,
        () -> {
          String doc = Stage.load(store.journal(), id).grids().get(query.grid());
          if (doc == null) {
            throw new Refusal(
                Code.NOT_FOUND, "This copy has no grid named " + Problem.quote(query.grid()) + ".");
          }
          return CopiedGrids.stored(
              store.load(GridKind.INSTANCE, doc).state().table(), query.rows(), query.ignoring());
        });
  }

  public Future<?> close(String id) {
    if (!id.startsWith(PREFIX)) {
      throw new Refusal(Code.NOT_FOUND, "There is no copy with that id.");
    }
    return eraseAll(
            () ->
                Stream.concat(
                        gridsStartingWith(id + "-"),
                        Stage.find(store.journal(), id).stream()
                            .flatMap(stage -> stage.drafts().stream()))
                    .toList())
        .compose(
            erased ->
                scheduler.offload(
                    Scheduler.Lane.PROMPT, Executors.callable(() -> store.journal().erase(id))));
  }

  /** Those of tests that were killed. */
  private List<String> abandonedGrids() {
    long beforeMillis = scheduler.wallMillis() - ABANDONED_AGE.toMillis();
    return gridsStartingWith(PREFIX)
        .filter(
            doc ->
                store.journal().events(doc, 0, 1).stream()
                    .anyMatch(first -> first.timeMillis() < beforeMillis))
        .toList();
  }

  private Stream<String> gridsStartingWith(String prefix) {
    return store.journal().summaries().keySet().stream().filter(doc -> doc.startsWith(prefix));
  }

  private Future<?> eraseAll(Callable<List<String>> docs) {
    Housekeeper housekeeper = new Housekeeper(router, store, scheduler);
    return scheduler
        .offload(Scheduler.Lane.PROMPT, docs)
        .compose(found -> Future.join(found.stream().map(housekeeper::eraseUnlisted).toList()));
  }
}
