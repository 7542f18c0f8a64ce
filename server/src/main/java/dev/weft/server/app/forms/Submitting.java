package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.server.app.Instance;
import dev.weft.server.app.components.Notices;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftDecider;
import dev.weft.server.form.Pointers;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The way from a press on Save to the point where a {@link Delivery} takes over. */
final class Submitting {
  /** Somebody who never stops typing must not keep the others from submitting. */
  private static final int MAX_CHECKS = 4;

  private static final long DOUBLE_CLICK_MILLIS = 500;

  private final Form form;
  private final Instance self;
  private final FormValues values;
  private final Cell<Boolean> busy;
  private Runnable stopWatching = () -> {};

  /** The stamp of the round that began, before this page's eyes, with a submit. */
  private String afterSubmit = "";

  private long submittedMillis;

  Submitting(Form form, Instance self, FormValues values) {
    this.form = form;
    this.self = self;
    this.values = values;
    busy = self.state(false);
  }

  boolean isUnderWay() {
    return busy.get() || values.draft().claim() != null;
  }

  /** A press for a round that has ended is the second half of a double click, or a resend. */
  void pressed(long round) {
    if (round == form.round() && !Ancestry.isHidden(self)) {
      submit();
    }
  }

  /** Completes with whether the form's data has reached its targets. */
  Future<Boolean> submit() {
    if (form.isComplete() || isUnderWay() || values.isLoading()) {
      return Future.succeededFuture(false);
    }
    if (!form.isEnabled() || !self.props().flag("enableSubmit", true) || isRepeat()) {
      return Future.succeededFuture(false);
    }
    busy.set(true);
    form.show(List.of());
    return validate()
        .compose(this::approve)
        .compose(
            approved ->
                approved.isEmpty() ? Future.succeededFuture(false) : deliver(approved.get()))
        .otherwise(this::broke)
        .andThen(over -> busy.set(false));
  }

  private boolean broke(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (!self.lifetime().isOver()) {
      form.show(List.of(Complaint.of(message)));
    }
    self.fire("fail", Map.of("message", message));
    return false;
  }

  /** A fresh draft that nobody has touched would make a second record of the same press. */
  private boolean isRepeat() {
    if (!isJustSubmitted() || form.children().stream().anyMatch(Form::isDirty)) {
      return false;
    }
    boolean atOnce = self.sandbox().nowMillis() - submittedMillis < DOUBLE_CLICK_MILLIS;
    boolean adds = Targets.of(form, self).addsRecord();
    if (adds && !atOnce) {
      Notices.of(self).toast("info", "This form has been submitted. Fill it in again first.");
    }
    return adds || (atOnce && values.isShared());
  }

  private boolean isJustSubmitted() {
    return values.stamp().equals(afterSubmit) && values.changes().isEmpty();
  }

  /** Checks every field, shows what is wrong, and fires {@code valid} or {@code invalid}. */
  Future<Snapshot> validate() {
    return check(MAX_CHECKS)
        .onSuccess(
            snapshot -> {
              if (snapshot.isValid()) {
                self.fire("valid", snapshot.data());
                return;
              }
              form.show(snapshot.complaints().stream().filter(this::isOutOfSight).toList());
              self.fire("invalid", snapshot.report());
              self.fire("submitFailed", snapshot.report());
            });
  }

  private boolean isOutOfSight(Complaint complaint) {
    return form.fields().stream().filter(complaint::isAbout).anyMatch(Field::isHidden);
  }

  private Future<Snapshot> check(int attempts) {
    return values
        .link()
        .saved()
        .compose(saved -> form.settled())
        .compose(settled -> checkFields(Snapshot.of(form)))
        .compose(
            checked ->
                attempts > 1 && !checked.all().equals(values.all())
                    ? check(attempts - 1)
                    : Future.succeededFuture(checked));
  }

  private Future<Snapshot> checkFields(Snapshot snapshot) {
    if (self.lifetime().isOver()) {
      return Future.failedFuture(new ScriptError("The form closed before it was checked."));
    }
    List<Future<List<Complaint>>> checks =
        form.fields().stream().filter(Field::counts).map(Submitting::checkField).toList();
    return Future.all(checks)
        .map(
            all -> snapshot.with(checks.stream().flatMap(each -> each.result().stream()).toList()));
  }

  private static Future<List<Complaint>> checkField(Field field) {
    String name = field.path().map(Pointers::pathOf).orElse("");
    return field
        .validation()
        .checkNow()
        .map(issues -> issues.stream().map(issue -> new Complaint(name, issue)).toList());
  }

  /** Asks the user about warnings and the app about the whole, then submits the child forms. */
  private Future<Optional<Snapshot>> approve(Snapshot snapshot) {
    Future<Optional<Snapshot>> refused = Future.succeededFuture(Optional.empty());
    if (!snapshot.isValid()) {
      return refused;
    }
    return confirmWarnings(snapshot.warnings())
        .compose(agreed -> agreed ? askApp(snapshot) : refused)
        .compose(
            approved ->
                approved.isEmpty()
                    ? refused
                    : submitChildren().map(all -> approved.filter(kept -> all)));
  }

  private Future<Boolean> confirmWarnings(List<Complaint> warnings) {
    if (warnings.isEmpty()) {
      return Future.succeededFuture(true);
    }
    String text =
        warnings.stream().map(each -> each.issue().message()).collect(Collectors.joining("\n"));
    return Notices.of(self).confirm("Submit in spite of the warnings?", text, "Yes, proceed");
  }

  private Future<Optional<Snapshot>> askApp(Snapshot snapshot) {
    return self.ask("willSubmit", snapshot.data(), snapshot.all())
        .map(
            verdict -> {
              JsonNode said = self.sandbox().json(verdict);
              if (said instanceof ObjectNode other) {
                return Optional.of(snapshot.sending(other));
              }
              return Optional.of(snapshot).filter(kept -> !said.equals(BooleanNode.FALSE));
            });
  }

  private Future<Boolean> submitChildren() {
    Future<Boolean> soFar = Future.succeededFuture(true);
    for (Form child : form.children()) {
      // One that went through on an earlier try must not go again.
      boolean done = child.isComplete() || child.submitting().isJustSubmitted();
      soFar =
          soFar.compose(
              ok -> ok && !done ? child.submitting().submit() : Future.succeededFuture(ok));
    }
    return soFar;
  }

  private Future<Boolean> deliver(Snapshot snapshot) {
    return new Delivery(form, self, snapshot.link(), snapshot.round()).submit(snapshot);
  }

  /** Notices a round that ends in a submit, and a claim whose session has fallen silent. */
  void watchForInterruptions() {
    Cell<Optional<Draft.Claim>> claim =
        self.lifetime().computed(() -> Optional.ofNullable(values.draft().claim()));
    Cell<String> lastStamp = self.state("");
    self.whenSettled(() -> noticeSubmit(lastStamp));
    self.whenSettled(
        () -> {
          stopWatching.run();
          if (claim.get().isPresent() && !busy.get()) {
            stopWatching = values.link().after(DraftDecider.LEASE_MILLIS, this::takeOver);
          }
        });
    self.lifetime().onEnd(() -> stopWatching.run());
  }

  private void noticeSubmit(Cell<String> lastStamp) {
    if (values.link().id().isEmpty()) {
      return;
    }
    String stamp = values.stamp();
    String before = lastStamp.peek();
    lastStamp.set(stamp);
    Draft.Ending ending = values.draft().ending();
    boolean sameDraft = before.startsWith(stamp.substring(0, stamp.indexOf(':')));
    if (sameDraft && !stamp.equals(before) && ending != null && ending.submitted()) {
      afterSubmit = stamp;
      submittedMillis = self.sandbox().nowMillis();
      if (!ending.by().isSamePersonAs(values.link().me())) {
        Notices.of(self).toast("info", ending.by().user().name() + " submitted the form.");
      }
    }
  }

  private void takeOver() {
    Draft.Claim claim = values.draft().claim();
    if (claim != null) {
      busy.set(true);
      new Delivery(form, self, values.link(), form.round())
          .resume(claim)
          .otherwise(this::broke)
          .onComplete(over -> busy.set(false));
    }
  }
}
