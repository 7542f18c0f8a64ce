package dev.weft.server.app.host;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CellAddress;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Topic;
import dev.weft.protocol.UploadedFile;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.access.Policy;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.GridApi;
import dev.weft.server.auth.Tokens;
import dev.weft.server.document.Attendance;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Router;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Subject;
import dev.weft.server.document.Submission;
import dev.weft.server.document.Subscriber;
import dev.weft.server.document.Uploads;
import dev.weft.server.journal.Journal;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries out the requests of forms: drafts, presence and files. */
public final class FormDesk {
  public static final String SECRET = "draft-names";

  private final Router router;
  private final Guard guard;
  private final Scheduler scheduler;
  private final Journal journal;
  private final Uploads uploads;
  private final Tokens tokens;
  private @Nullable Future<String> secret;

  public FormDesk(Router router, Guard guard, Scheduler scheduler, Journal journal, Tokens tokens) {
    this.guard = guard;
    this.router = router;
    this.scheduler = scheduler;
    this.journal = journal;
    this.tokens = tokens;
    uploads = new Uploads(journal);
  }

  /** Returns the way to cancel it. */
  Runnable start(
      World.Caller caller, FormRequest request, GridApi grids, Consumer<Response> replies) {
    User user = caller.visitor().user();
    if (request instanceof FormRequest.FollowDraft follow) {
      return during(idOf(caller, follow.draft()), id -> subscribe(id, null, replies), replies);
    }
    if (request instanceof FormRequest.FollowPeople follow) {
      Topic people = new Topic.PresenceTopic();
      return during(idOf(caller, follow.draft()), id -> subscribe(id, people, replies), replies);
    }
    if (request instanceof FormRequest.Attend attend) {
      return during(idOf(caller, attend.draft()), id -> sit(id, user, attend), replies);
    }
    answer(caller, request, url -> grids.gridAt(caller.asker(), url))
        .map(body -> Response.of(Json.mapper().<JsonNode>valueToTree(body)))
        .otherwise(failure -> Response.of(Problems.of(failure)))
        .onSuccess(replies::accept);
    return () -> {};
  }

  private Future<?> answer(
      World.Caller caller, FormRequest request, Function<String, Future<String>> gridAt) {
    User user = caller.visitor().user();
    if (request instanceof FormRequest.ChangeDraft change) {
      Future<DraftCommand> command =
          change.row() == null
              ? Future.succeededFuture(change.command())
              : editable(gridAt.apply(change.row()), user).map(change.command()::within);
      return command
          .map(bound -> new Submission(user, change.key(), bound))
          .compose(sent -> idOf(caller, change.draft()).compose(id -> router.submit(id, sent)));
    }
    if (request instanceof FormRequest.AllowUpload allow) {
      Future<DraftAccess> access =
          allow.row() == null
              ? Future.succeededFuture(allow.access())
              : editable(gridAt.apply(allow.row()), user).map(allow.access()::within);
      return access
          .map(bound -> new UploadTicket(user.id(), bound, allow.maxBytes()))
          .map(ticket -> "/api/files?ticket=" + ticket.sign(tokens));
    }
    if (request instanceof FormRequest.PublishFiles publish) {
      return gridAt.apply(publish.url()).compose(grid -> publish(publish.ids(), grid, user));
    }
    if (request instanceof FormRequest.FindFile find) {
      return scheduler.offload(Scheduler.Lane.PROMPT, () -> ownFile(find.id(), user));
    }

    throw new AssertionError("No way to carry out " + request.getClass());
  }

  private Future<String> editable(Future<String> grid, User user) {
    return grid.map(
        id -> {
          guard.policy().require(user, id, Rights.EDIT, "change this row");
          return id;
        });
  }

  /** Must complete before a call that names these files is made, so that they are not erased. */
  Future<?> noteSending(List<String> files, boolean outside) {
    return scheduler.offload(
        Scheduler.Lane.PROMPT,
        Executors.callable(() -> files.forEach(file -> uploads.noteSending(file, outside))));
  }

  private UploadedFile ownFile(String id, User user) {
    Uploads.Stored stored = uploads.find(id);
    if (!stored.uploader().equals(user.id())) {
      throw new Refusal(Code.FORBIDDEN, "Somebody else uploaded that file.");
    }
    return stored.file();
  }

  /** Nobody can give others a file that they may not have themselves. */
  private Future<?> publish(List<String> ids, String grid, User user) {
    Policy policy = guard.policy();
    return scheduler.offload(
        Scheduler.Lane.PROMPT,
        () -> {
          ids.stream()
              .map(uploads::find)
              .filter(file -> policy.admits(user, file.access()))
              .forEach(file -> uploads.publish(file, grid));
          return ids;
        });
  }

  /** Only by opening a form can anyone learn its draft's id. */
  private Future<String> idOf(World.Caller caller, DraftName name) {
    if (secret == null || secret.failed()) {
      secret = scheduler.offload(Scheduler.Lane.PROMPT, () -> journal.secret(SECRET));
    }
    Visitor visitor = caller.visitor();
    return secret.map(
        key -> draftId(key, caller.folder().name(), visitor.copy(), visitor.user().id(), name));
  }

  /** A session on a private copy has private drafts too. */
  public static String draftId(
      String secret, String app, @Nullable String copy, String user, DraftName name) {
    return Documents.draftId(
        List.of(secret, app, requireNonNullElse(copy, ""), name.shared() ? "" : user, name));
  }

  /** Starts something once what it needs is known, and returns the way to end it. */
  static <T> Runnable during(
      Future<T> known, Function<T, Runnable> begin, Consumer<Response> replies) {
    Future<Runnable> ending =
        known.map(begin).onFailure(failure -> replies.accept(Response.of(Problems.of(failure))));
    return () -> ending.onSuccess(Runnable::run);
  }

  private Runnable subscribe(String id, @Nullable Topic topic, Consumer<Response> replies) {
    Subscriber subscriber =
        new Subscriber() {
          @Override
          public boolean deliver(byte[] json) {
            replies.accept(Response.of(Json.read(json, JsonNode.class)));
            return true;
          }

          @Override
          public void end(Problem problem) {
            replies.accept(Response.of(problem));
          }
        };
    return router.subscribe(new Subject(id, View.ALL, Window.FIRST, topic), subscriber)::cancel;
  }

  private Runnable sit(String id, User user, FormRequest.Attend attend) {
    Attendance.Seat seat = router.attendance().seatIn(id);
    // A form has one row, and its fields are the columns.
    CellAddress cursor = attend.field().isEmpty() ? null : new CellAddress(0, attend.field());
    seat.show(new Presence(Person.of(user), attend.tab(), cursor, null, false));
    return seat::hide;
  }
}
