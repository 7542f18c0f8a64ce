package dev.weft.server.replay.copies;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.access.Access;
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
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/**
 * Makes and removes private copies. Their grids are documents that only a catalogue of their own
 * names.
 */
public record Copies(Router router, DocumentStore store, Scheduler scheduler, Tokens tokens) {
  /** Starts the id of a copy, and so of each of its grids. */
  public static final String PREFIX = "copy-";

  private static final User WEFT = new User("weft", "Weft", Rights.ADMIN);
  private static final Duration TOKEN_LIFETIME = Duration.ofHours(1);
  private static final Duration ABANDONED_AGE = Duration.ofDays(1);

  public Future<PrivateCopy.OpenedCopy> open(PrivateCopy.StartingData data) {
    String id = PREFIX + Documents.newGridId();
    Map<String, String> grids = new LinkedHashMap<>();
    for (PrivateCopy.StartingGrid grid : data.grids()) {
      if (grids.put(grid.name(), id + "-" + grids.size()) != null) {
        throw Refusal.invalid("The grid %s is given twice.".formatted(Problem.quote(grid.name())));
      }
    }
    Future<?> made = closeAbandoned();
    for (PrivateCopy.StartingGrid grid : data.grids()) {
      String doc = requireNonNull(grids.get(grid.name()));
      made =
          made.compose(earlier -> create(doc, grid))
              .compose(created -> list(id, doc, grid))
              .compose(listed -> share(doc, withLinkUsers(grid.sharing(), data.users())));
    }
    return made.compose(
            all -> scheduler.offload(Scheduler.Lane.PROMPT, () -> stageOf(id, data, grids)))
        .compose(stage -> fillDrafts(stage.drafts(), data.drafts()).map(stage))
        .map(
            stage ->
                new PrivateCopy.OpenedCopy(id, tokensOf(data.users(), id), grids, stage.views()))
        .recover(failure -> close(id).transform(closed -> Future.failedFuture(failure)));
  }

  private Future<?> list(String copy, String doc, PrivateCopy.StartingGrid grid) {
    String catalogue = Documents.catalogueOf(copy);
    Future<?> listed =
        submit(catalogue, WEFT, new CatalogueCommand.AddGrid(doc, grid.name(), null));
    for (PrivateCopy.StartingView view : grid.views()) {
      User author = new User(view.author().id(), view.author().name(), Rights.ADMIN);
      Command save = new CatalogueCommand.SaveView(doc, null, view.name(), view.layout());
      listed = listed.compose(earlier -> submit(catalogue, author, save));
    }
    return listed;
  }

  /** Most grids have the usual sharing, and then the server's grants are left alone. */
  private Future<?> share(String doc, Sharing sharing) {
    return sharing.equals(Sharing.DEFAULT)
        ? Future.succeededFuture()
        : submit(Access.ID, WEFT, new AccessCommand.Share(doc, sharing, null));
  }

  /** A copy has no links, so those who came by one are named with the level that it gave. */
  private static Sharing withLinkUsers(Sharing sharing, List<PrivateCopy.Actor> actors) {
    if (sharing.equals(Sharing.DEFAULT)) {
      return sharing;
    }
    Map<String, Integer> users = new TreeMap<>(sharing.users());
    actors.stream()
        .map(PrivateCopy.Actor::user)
        .filter(Policy::isByLink)
        .forEach(user -> users.put(standInFor(user).id(), user.rights()));
    return new Sharing(
        sharing.read(), sharing.add(), sharing.edit(), sharing.build(), users, sharing.columns());
  }

  /** Who a token can be issued to. */
  private static User standInFor(User user) {
    if (user.id().isEmpty()) {
      return new User("guest", user.name(), Rights.NONE);
    }
    return Policy.isByLink(user)
        ? new User(
            "guest-" + user.id().substring(Access.LINK_USER.length()), user.name(), user.rights())
        : user;
  }

  private Future<?> submit(String doc, User sender, Command command) {
    return router.submit(doc, new Submission(sender, UUID.randomUUID().toString(), command));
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
    List<SavedView> views = store.catalogueAt(Documents.catalogueOf(id), Long.MAX_VALUE).views();
    Stage stage = new Stage(id, drafts, grids, views, data.replies());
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
        writes.add(submit(ids.get(i), author, set));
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
            .compose(create -> submit(doc, WEFT, create));
    Command format = new GridCommand.SetFormatting(grid.rules(), null, null);
    return grid.rules().isEmpty() ? created : created.compose(first -> submit(doc, WEFT, format));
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
      }
      issued.put(user.id(), tokens.issue(standInFor(user), TOKEN_LIFETIME, claims));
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
    return eraseAll(() -> documentsOf(id))
        .compose(erased -> scheduler.offload(Scheduler.Lane.PROMPT, () -> sharedGridsOf(id)))
        .compose(shared -> Future.join(shared.stream().map(this::unshare).toList()))
        .compose(
            unshared ->
                scheduler.offload(
                    Scheduler.Lane.PROMPT, Executors.callable(() -> store.journal().erase(id))));
  }

  private List<String> documentsOf(String copy) {
    List<String> docs = new ArrayList<>(gridsStartingWith(copy + "-").toList());
    docs.add(Documents.catalogueOf(copy));
    Stage.find(store.journal(), copy).ifPresent(stage -> docs.addAll(stage.drafts()));
    return docs;
  }

  private List<String> sharedGridsOf(String copy) {
    return store.accessAt(Long.MAX_VALUE).grids().keySet().stream()
        .filter(grid -> grid.startsWith(copy + "-"))
        .toList();
  }

  private Future<?> unshare(String doc) {
    return submit(Access.ID, WEFT, new AccessCommand.Share(doc, Sharing.DEFAULT, null));
  }

  private Future<?> closeAbandoned() {
    return scheduler
        .offload(Scheduler.Lane.PROMPT, this::abandoned)
        .compose(copies -> Future.join(copies.stream().map(this::close).toList()));
  }

  /** Those of tests that were killed. */
  private List<String> abandoned() {
    long beforeMillis = scheduler.wallMillis() - ABANDONED_AGE.toMillis();
    return gridsStartingWith(PREFIX)
        .filter(
            doc ->
                store.journal().events(doc, 0, 1).stream()
                    .anyMatch(first -> first.timeMillis() < beforeMillis))
        .map(grid -> grid.substring(0, grid.lastIndexOf('-')))
        .distinct()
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
