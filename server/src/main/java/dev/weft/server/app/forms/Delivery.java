package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Response;
import dev.weft.server.app.components.Notices;
import dev.weft.server.app.source.Template;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftDecider;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to bring a round of a draft to its targets, exactly once.
 *
 * <p>The draft grants one claim at a time, so of two people who press Save one delivers. The claim
 * holds the data. If its session dies, whoever has the form open sends the same data again, under
 * the same key and in the same name, and a grid then knows it for a repeat.
 */
final class Delivery {
  private static final long RENEW_MILLIS = DraftDecider.LEASE_MILLIS / 3;
  private static final String INTERRUPTED =
      "The last submit was interrupted, and may not have arrived. Submit the form again.";

  private static final Response DECLINED = new Response(0, NullNode.getInstance(), Map.of());

  /** The data, and those of its keys that an existing row should take. */
  record Parcel(ObjectNode data, List<String> changed) {}

  private final Form form;
  private final Instance self;
  private final DraftLink link;
  private final long round;
  private final String tab;
  private final Targets targets;
  private final DraftAccess access;
  private Runnable stopRenewing = () -> {};
  private Runnable dismissToast = () -> {};

  Delivery(Form form, Instance self, DraftLink link, long round) {
    this.form = form;
    this.self = self;
    this.link = link;
    this.round = round;
    tab = link.me().tab();
    targets = Targets.of(form, self);
    access = form.values().access();
  }

  Future<Boolean> submit(Snapshot snapshot) {
    Parcel parcel = new Parcel(snapshot.data(), snapshot.changedKeys());
    // A handler may do anything, so nobody but the user can decide to run it again.
    boolean repeatable =
        !self.handles("submit")
            && form.declared().sensitive().isEmpty()
            && !self.session().memory().mayHoldSecret();
    ObjectNode stored = repeatable ? Json.mapper().valueToTree(parcel) : null;
    return claim(snapshot.upTo(), stored, () -> deliver(parcel, () -> keep(snapshot), repeatable));
  }

  Future<Boolean> resume(Draft.Claim silent) {
    ObjectNode stored = silent.parcel();
    return claim(
        silent.upTo(),
        stored,
        () ->
            stored != null
                ? deliver(Json.read(stored, Parcel.class), () -> {}, true)
                : fail(DraftCommand.SubmitOutcome.INTERRUPTED, List.of(Complaint.of(INTERRUPTED))));
  }

  private Future<Boolean> claim(
      long upTo, @Nullable ObjectNode parcel, Supplier<Future<Boolean>> work) {
    return link.send(new DraftCommand.BeginSubmit(tab, round, upTo, parcel, access))
        .compose(
            reply -> {
              if (reply.status() == Code.CONFLICT.httpStatus()) {
                return Future.succeededFuture(false);
              }
              return reply.isOk()
                  ? work.get()
                  : Future.failedFuture(new ScriptError(reply.errorMessage()));
            });
  }

  private Future<Boolean> deliver(Parcel parcel, Runnable keepValues, boolean repeatable) {
    renewSoon();
    Notices notices = Notices.of(self);
    self.props()
        .text("inProgressNotificationMessage")
        .map(text -> notices.toast("loading", text))
        .ifPresent(toast -> dismissToast = () -> notices.dismiss(toast));
    String key = Digest.of(link.id().orElseThrow() + " " + round);
    return Future.succeededFuture(parcel)
        .compose(sent -> targets.send(sent, key, link.draft().interrupted()))
        .compose(reply -> reply.isOk() ? handle(parcel, key, reply) : Future.succeededFuture(reply))
        .otherwise(Delivery::refusalOf)
        .andThen(over -> List.of(stopRenewing, dismissToast).forEach(Runnable::run))
        .compose(
            reply -> {
              if (reply.isOk()) {
                return succeed(reply, keepValues);
              }
              return refused(reply, repeatable);
            });
  }

  private Future<Boolean> refused(Response reply, boolean repeatable) {
    if (reply.equals(DECLINED)) {
      return link.send(new DraftCommand.EndSubmit(tab, round, DraftCommand.SubmitOutcome.FAILED))
          .map(false);
    }
    if (reply.status() != Code.UNAVAILABLE.httpStatus()) {
      return fail(DraftCommand.SubmitOutcome.FAILED, Complaint.in(reply));
    }
    // The data may have arrived all the same. A claim that is left to lapse is tried again.
    return repeatable && targets.isGridSilent()
        ? Future.succeededFuture(false)
        : fail(DraftCommand.SubmitOutcome.INTERRUPTED, Complaint.in(reply));
  }

  private void renewSoon() {
    stopRenewing =
        link.after(
            RENEW_MILLIS,
            () -> {
              link.send(new DraftCommand.RenewSubmit(tab));
              renewSoon();
            });
  }

  private Future<Response> handle(Parcel parcel, String key, Response earlier) {
    if (!self.handles("submit")) {
      return Future.succeededFuture(earlier);
    }
    Draft draft = link.draft();
    Attempt attempt = new Attempt(key, draft.failures(), draft.interrupted());
    List<Response> replies = attempt.replies();
    return self.session()
        .requests()
        .as(attempt, () -> self.ask("submit", parcel.data()))
        .map(
            result ->
                isDeclined(result, replies) ? DECLINED : Response.of(self.sandbox().json(result)))
        .otherwise(
            failure ->
                replies.stream()
                    .filter(reply -> !reply.isOk())
                    .findFirst()
                    .orElseGet(() -> refusalOf(failure)));
  }

  /**
   * An APICall gives false if the user does not confirm it. A script may end in false by chance.
   */
  private boolean isDeclined(Value result, List<Response> replies) {
    boolean isTag = self.template().events().get("submit") instanceof Template.Nested;
    return isTag && replies.isEmpty() && result.isBoolean() && !result.asBoolean();
  }

  private static Response refusalOf(Throwable failure) {
    return Response.of(new Problem(Code.INVALID, String.valueOf(failure.getMessage())));
  }

  /** A form for a new record starts afresh. One that edits something goes on showing it. */
  private void keep(Snapshot snapshot) {
    FormValues values = form.values();
    boolean edits = !snapshot.base().isEmpty() && !targets.addsRecord() && !values.isShared();
    switch (self.props().text("dataAfterSubmit").orElse(edits ? "keep" : "reset")) {
      case "keep" -> values.keep(snapshot.base(), snapshot.all());
      case "clear" -> values.keep(snapshot.base(), Json.mapper().createObjectNode());
      default -> {}
    }
  }

  private Future<Boolean> succeed(Response reply, Runnable keepValues) {
    boolean once = self.props().flag("submitOnce", false);
    DraftCommand.SubmitOutcome outcome =
        once ? DraftCommand.SubmitOutcome.COMPLETE : DraftCommand.SubmitOutcome.DONE;
    if (isStillShown() && link.draft().round() == round && !link.isDiscarding()) {
      keepValues.run();
    }
    return link.send(new DraftCommand.EndSubmit(tab, round, outcome))
        .map(
            ended -> {
              if (isStillShown()) {
                form.values().forgetWithheld();
                form.forgetMessages();
              }
              toast("success", "completedNotificationMessage");
              self.fire("success", reply.body().isMissingNode() ? null : reply.body());
              if (isStillShown() && !self.props().flag("keepModalOpenOnSubmit", false)) {
                form.closeDialog();
              }
              return true;
            });
  }

  private Future<Boolean> fail(DraftCommand.SubmitOutcome outcome, List<Complaint> complaints) {
    String message = complaints.get(0).issue().message();
    return link.send(new DraftCommand.EndSubmit(tab, round, outcome))
        .map(
            ended -> {
              if (isStillShown()) {
                form.show(complaints);
              } else {
                Notices.of(self).toast("error", message);
              }
              toast("error", "errorNotificationMessage");
              self.fire("fail", Map.of("message", message));
              return false;
            });
  }

  private boolean isStillShown() {
    return !self.lifetime().isOver() && form.values().link().equals(link);
  }

  private void toast(String tone, String property) {
    self.props().text(property).ifPresent(text -> Notices.of(self).toast(tone, text));
  }
}
