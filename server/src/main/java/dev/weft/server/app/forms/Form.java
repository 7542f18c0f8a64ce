package dev.weft.server.app.forms;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.Rights;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Props;
import dev.weft.server.app.Scope;
import dev.weft.server.app.Sealed;
import dev.weft.server.app.components.EnclosingDialog;
import dev.weft.server.app.components.Notices;
import dev.weft.server.form.Draft;
import dev.weft.server.form.Pointers;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostTools;
import dev.weft.server.script.Memory;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** One form on a page: its fields, its values, and what scripts and the page can do with it. */
final class Form {
  private final Instance self;
  private final FormValues values;
  private final DeclaredFields declared;
  private final Cell<List<Instance>> members;
  private final Cell<List<String>> summary;
  private final Cell<List<Promise<Void>>> settling;
  private final Submitting submitting;
  private final Company company;

  static void start(Instance self) {
    boolean guarded = self.props().has("rights") || DraftChoice.sharedKey(self).isPresent();
    int level = self.props().integer("rights", Rights.EDIT);
    if (guarded && !self.session().hasRights(level)) {
      self.offer((Sealed) () -> true);
      self.show("needsRights", () -> level);
    } else {
      new Form(self).open();
    }
  }

  private Form(Instance self) {
    this.self = self;
    values = new FormValues(self);
    declared = DeclaredFields.of(self);
    members = self.lifetime().computed(() -> membersBelow(self));
    summary = self.state(List.of());
    settling = self.state(List.of());
    company = new Company(self, values);
    submitting = new Submitting(this, self, values);
  }

  private void open() {
    self.offer(this);
    self.whenSettled(this::collectDefaults);
    self.whenSettled(this::finishSettling);
    self.lifetime().onEnd(this::finishSettling);
    onChange(self.lifetime().computed(values::stamp), this::startAfresh);
    onChange(self.lifetime().computed(this::isDirty), () -> self.fire("dirtyChanged", isDirty()));
    submitting.watchForInterruptions();
    showState();
    self.on("submit", sent -> values.inRoundOf(sent.path(0).asText(), submitting::pressed));
    self.on("cancel", sent -> cancel());
    self.on("reset", sent -> reset());
    offerMembers();

    Value update = self.sandbox().of(self.api().get("update"));
    Cell<Value> data =
        self.lifetime()
            .value(
                () ->
                    HostTools.withMethod(
                        self.sandbox(), self.sandbox().of(values.all()), "update", update));
    Scope scope = self.scope().child().define("$data", data);
    self.runHandlersIn(scope);
    self.slots().children(scope, () -> true);
    self.slots().template("buttonRowTemplate", scope, () -> true);
  }

  private void showState() {
    self.show("stamp", values::stamp);
    self.show("draft", () -> draftId().orElse(null));
    self.show(
        "hasHistory", () -> self.session().hasRights(Rights.BUILD) && values.draft().seq() > 0);
    self.show("user", () -> values.link().me().user().id());
    self.show("dirty", this::isDirty);
    self.show("atRisk", values::isAtRisk);
    self.show("submitting", submitting::isUnderWay);
    self.show("complete", this::isComplete);
    self.show("summary", summary);
    self.show("nested", () -> parent().isPresent());
    self.show("people", company::others);
  }

  private void offerMembers() {
    self.api()
        .value("data", () -> values.all())
        .value("dirty", this::isDirty)
        .value("status", () -> isComplete() ? "complete" : "incomplete")
        .value("inProgress", submitting::isUnderWay)
        .value("draftId", () -> draftId().orElse(null))
        .value("changes", company::changes)
        .query("isDirty", none -> isDirty())
        .query("getData", none -> values.all())
        .method("update", arguments -> done(() -> update(arguments.json(0))))
        .method("reset", none -> done(this::reset))
        .method("cancel", none -> done(this::cancel))
        .method("clear", none -> done(() -> fields().forEach(Field::clear)))
        .method("clean", none -> values.clean())
        .method("save", none -> values.clean())
        .method("submit", none -> submitting.submit())
        .method("validate", none -> submitting.validate().map(Snapshot::report))
        .method("showErrors", arguments -> done(() -> showErrors(arguments.json(0))));
  }

  private static @Nullable Object done(Runnable action) {
    action.run();
    return null;
  }

  private void onChange(Cell<?> watched, Runnable action) {
    Cell<Object> last = self.state(requireNonNull(watched.peek()));
    self.whenSettled(
        () -> {
          Object now = requireNonNull(watched.get());
          if (!now.equals(last.peek())) {
            last.set(now);
            self.session().reactor().ignoringReads(action);
          }
        });
  }

  /** The fields and the forms inside, in the order of the page, but not those forms' own. */
  private static List<Instance> membersBelow(Instance holder) {
    List<Instance> found = new ArrayList<>();
    for (Instance each : holder.slots().find(Form::isMember)) {
      found.add(each);
      if (each.own(Field.class).isPresent()) {
        found.addAll(membersBelow(each));
      }
    }
    return found;
  }

  private static boolean isMember(Instance instance) {
    return instance.own(Field.class).isPresent()
        || instance.own(Form.class).isPresent()
        || Ancestry.is(instance, Targets.TAG);
  }

  List<Field> fields() {
    return members.get().stream()
        .flatMap(each -> each.own(Field.class).stream())
        .filter(Field::isInForm)
        .toList();
  }

  List<Instance> targetTags() {
    return members.get().stream().filter(each -> Ancestry.is(each, Targets.TAG)).toList();
  }

  /** A form in a dialog is its own, wherever the dialog is written. */
  List<Form> children() {
    return members.get().stream()
        .filter(each -> !Ancestry.isHidden(each))
        .flatMap(each -> each.own(Form.class).stream())
        .filter(child -> child.parent().isPresent())
        .toList();
  }

  private Optional<Form> parent() {
    return Ancestry.container(self).flatMap(above -> above.own(Form.class));
  }

  private void collectDefaults() {
    Map<String, JsonNode> defaults = new LinkedHashMap<>();
    for (Field field : fields()) {
      JsonNode initial = field.initialValue();
      if (!initial.isMissingNode()) {
        field.path().ifPresent(path -> defaults.putIfAbsent(path, initial));
      }
      // A field whose name is computed is known only once it has been shown.
      field.path().ifPresent(declared.paths()::add);
      field.path().filter(path -> field.isSensitive()).ifPresent(declared.sensitive()::add);
      field.path().filter(path -> field.isKeptWhenHidden()).ifPresent(declared.kept()::add);
    }
    values.setDefaults(defaults);
  }

  /** Completes when the fields on the page are those that the current values call for. */
  Future<Void> settled() {
    if (self.lifetime().isOver()) {
      return Future.succeededFuture();
    }
    Promise<Void> promise = Promise.promise();
    settling.set(Stream.concat(settling.peek().stream(), Stream.of(promise)).toList());
    return promise.future();
  }

  private void finishSettling() {
    List<Promise<Void>> waiting = settling.get();
    settling.set(List.of());
    self.session().reactor().ignoringReads(() -> waiting.forEach(Promise::complete));
  }

  /** The one way into the form's values. {@code typed} says that no script made the value. */
  void write(DraftCommand.FieldValue change, boolean typed, long round) {
    Memory memory = self.session().memory();
    boolean sensitive =
        declared.sensitive().stream().anyMatch(path -> Pointers.overlap(path, change.path()));
    if (sensitive && !Rules.isEmpty(change.value())) {
      memory.noteSecret();
    }
    // A script can turn a secret into anything. Only a tick or an emptied field has no room for
    // one.
    boolean hasRoom = !change.value().isBoolean() && !Rules.isEmpty(change.value());
    boolean suspect = !typed && memory.mayHoldSecret() && hasRoom;
    values.write(change, sensitive || suspect, round);
  }

  private void update(JsonNode changes) {
    for (Map.Entry<String, JsonNode> change : changes.properties()) {
      String path = Pointers.ofKeys(List.of(change.getKey()));
      write(new DraftCommand.FieldValue(path, change.getValue(), false), false, round());
    }
  }

  private void startAfresh() {
    Draft.Ending ending = values.draft().ending();
    if (ending != null && !ending.by().equals(values.link().me())) {
      values.forgetWithheld();
    }
    forgetMessages();
  }

  void forgetMessages() {
    summary.set(List.of());
    fields().forEach(field -> field.validation().forget());
  }

  private void reset() {
    if (!isComplete()) {
      values.discard();
      forgetMessages();
      self.fire("reset");
    }
  }

  /** A shared draft is others' work too: closing its dialog keeps it, and discarding it asks. */
  private void cancel() {
    if (!values.isShared()) {
      values.discard();
      forgetMessages();
    } else if (dialog().isEmpty() && isDirty()) {
      Notices.of(self)
          .confirm("Discard this form?", "It is emptied for everyone who shares it.", "Discard")
          .onSuccess(
              agreed -> {
                if (agreed) {
                  reset();
                }
              });
    }
    self.fire("cancel");
    closeDialog();
  }

  private Optional<EnclosingDialog> dialog() {
    return Ancestry.container(self).flatMap(above -> above.own(EnclosingDialog.class));
  }

  void closeDialog() {
    // If the form has gone, the dialog may be open again for something else.
    if (!self.lifetime().isOver()) {
      dialog().ifPresent(EnclosingDialog::close);
    }
  }

  /** Takes a message, or an object of messages by field. */
  private void showErrors(JsonNode errors) {
    show(errors.isObject() ? Complaint.byField(errors) : List.of(Complaint.of(errors.asText())));
  }

  /** Puts each under its field if that is on the page, and the rest in the summary. */
  void show(List<Complaint> complaints) {
    List<String> general = new ArrayList<>();
    for (Complaint complaint : complaints) {
      Optional<Field> field = fields().stream().filter(complaint::isAbout).findFirst();
      if (field.isPresent() && !field.get().isHidden()) {
        field.get().validation().object(complaint.issue());
      } else {
        general.add(field.map(each -> each.name() + ": ").orElse("") + complaint.issue().message());
      }
    }
    summary.set(general);
    focusFirstError();
  }

  void focusFirstError() {
    fields().stream()
        .filter(field -> !field.isHidden() && field.validation().showsError())
        .findFirst()
        .ifPresent(Field::focus);
  }

  private Optional<String> draftId() {
    return values.link().name().flatMap(stored -> values.link().id());
  }

  boolean isDirty() {
    return !values.dirtyPaths().isEmpty();
  }

  boolean isComplete() {
    return values.draft().complete() || self.props().text("status").equals(Optional.of("complete"));
  }

  boolean isEnabled() {
    return self.props().flag("enabled", true) && !isComplete();
  }

  long round() {
    return values.draft().round();
  }

  Props props() {
    return self.props();
  }

  FormValues values() {
    return values;
  }

  DeclaredFields declared() {
    return declared;
  }

  Submitting submitting() {
    return submitting;
  }

  Company company() {
    return company;
  }
}
