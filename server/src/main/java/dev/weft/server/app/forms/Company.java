package dev.weft.server.app.forms;

import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.GeoPosition;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Requests;
import dev.weft.server.app.Response;
import dev.weft.server.form.Draft;
import dev.weft.server.form.Pointers;
import dev.weft.server.script.Cell;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The people in a form: who is in which field, who changed what, and who lost a value. */
final class Company {
  /** Who last changed a field. The time is in ISO form. */
  record Change(String user, String name, String time, @Nullable GeoPosition position) {}

  private final Instance self;
  private final FormValues values;
  private final Cell<List<Presence>> tabs;
  private final Cell<String> ownField;
  private Runnable unfollow = () -> {};
  private Runnable leave = () -> {};

  Company(Instance self, FormValues values) {
    this.self = self;
    this.values = values;
    tabs = self.state(List.of());
    ownField = self.state("");
    self.whenSettled(this::follow);
    self.whenSettled(this::attend);
    self.lifetime().onEnd(() -> List.of(unfollow, leave).forEach(Runnable::run));
  }

  private Optional<DraftName> sharedName() {
    return values.link().name().filter(DraftName::shared);
  }

  private void follow() {
    unfollow.run();
    tabs.set(List.of());
    sharedName()
        .ifPresent(
            name -> unfollow = requests().send(new FormRequest.FollowPeople(name), this::take));
  }

  private void take(Response reply) {
    tabs.set(
        reply
            .body()
            .path("tabs")
            .valueStream()
            .map(tab -> Json.read(tab, Presence.class))
            .toList());
  }

  private void attend() {
    leave.run();
    String tab = values.link().me().tab();
    sharedName()
        .map(name -> new FormRequest.Attend(name, tab, ownField.get()))
        .ifPresent(request -> leave = requests().send(request, none -> {}));
  }

  private Requests requests() {
    return self.session().requests();
  }

  void enter(String path) {
    ownField.set(path);
  }

  void exit(String path) {
    if (ownField.peek().equals(path)) {
      ownField.set("");
    }
  }

  List<Person> others() {
    return othersWhere(tab -> true);
  }

  List<Person> othersIn(String path) {
    return othersWhere(tab -> tab.cursor() != null && tab.cursor().column().equals(path));
  }

  private List<Person> othersWhere(Predicate<Presence> test) {
    Draft.Author me = values.link().me();
    return tabs.get().stream()
        .filter(tab -> !new Draft.Author(tab.user(), tab.tab()).isSamePersonAs(me))
        .filter(test)
        .map(Presence::user)
        .distinct()
        .toList();
  }

  /** By path, as authors write it. */
  Map<String, Change> changes() {
    Map<String, Change> changes = new LinkedHashMap<>();
    for (Draft.Entry entry : values.draft().entries()) {
      changes.put(Pointers.pathOf(entry.field().path()), changeOf(entry));
    }
    return changes;
  }

  Optional<Change> changeAt(String path) {
    return values.draft().entries().stream()
        .filter(entry -> Pointers.overlap(entry.field().path(), path))
        .reduce((earlier, later) -> later)
        .map(Company::changeOf);
  }

  private static Change changeOf(Draft.Entry entry) {
    Person user = entry.by().user();
    String time = Instant.ofEpochMilli(entry.timeMillis()).toString();
    return new Change(user.id(), user.name(), time, entry.position());
  }

  /** The value that this user lost at a path. */
  Optional<Draft.Loss> lossAt(String path) {
    return values.draft().losses().stream()
        .filter(loss -> loss.path().equals(path) && loss.loser().isSamePersonAs(values.link().me()))
        .findFirst();
  }

  void dismissLossAt(String path) {
    if (lossAt(path).isPresent()) {
      values.send(new DraftCommand.DismissLoss(values.link().me().tab(), path));
    }
  }
}
