package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.GeoPosition;
import dev.weft.protocol.Json;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Loading;
import dev.weft.server.app.Response;
import dev.weft.server.app.components.Notices;
import dev.weft.server.form.Draft;
import dev.weft.server.form.Pointers;
import dev.weft.server.script.Cell;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * A form's data. It is made of layers, each over the one before: the fields' initial values, the
 * {@code data} property, what was last submitted, the draft, and what must not enter the draft.
 */
final class FormValues {
  private static final int MAX_PARKED = 1000;

  /** It stands in for {@code data} until that changes. */
  private record Submitted(ObjectNode over, ObjectNode values) {}

  private record Parked(String stamp, Runnable change) {}

  private final Instance self;
  private final Cell<ObjectNode> base;
  private final Cell<DraftChoice> choice;
  private final Cell<DraftLink> link;
  private final Cell<Map<String, JsonNode>> defaults;
  private final Cell<Optional<Submitted>> submitted;
  private final Cell<Map<String, DraftCommand.FieldValue>> withheld;
  private final Cell<ObjectNode> all;
  private final Cell<Set<String>> dirtyPaths;
  private final Cell<Boolean> withheldIsDirty;
  private final Cell<String> stamp;
  private final Supplier<Value> data;
  private final List<Parked> parked = new ArrayList<>();
  private @Nullable GeoPosition position;

  FormValues(Instance self) {
    this.self = self;
    data = Loading.dataOf(self, "data");
    base = self.lifetime().computed(() -> objectIn(self.sandbox().json(data.get())));
    choice = self.lifetime().computed(() -> DraftChoice.of(self, base));
    Cell<Value> copy = self.kept("draft", () -> null);
    link = self.state(open(self, choice.peek(), copy.peek()));
    defaults = self.state(Map.of());
    submitted = self.state(Optional.empty());
    withheld = self.state(Map.of());
    withheldIsDirty = self.state(false);
    all = self.lifetime().computed(this::merge);
    dirtyPaths = self.lifetime().computed(this::findDirtyPaths);
    stamp = self.lifetime().computed(() -> choice.get().name().key() + ":" + draft().round());

    followChoice();
    self.lifetime().onEnd(() -> link().close());
    self.effect(() -> keepCopyIn(copy));
    self.on("position", this::takePosition);
  }

  private static ObjectNode objectIn(JsonNode value) {
    return value instanceof ObjectNode object ? object : Json.mapper().createObjectNode();
  }

  private static DraftLink open(Instance self, DraftChoice chosen, Value copy) {
    JsonNode kept = self.sandbox().json(copy);
    return new DraftLink(
        self, chosen, kept.isObject() ? Json.read(kept, DraftLink.Copy.class) : null);
  }

  /** A draft that is not stored moves to another node with the session. */
  private void keepCopyIn(Cell<Value> copy) {
    if (link().name().isEmpty() && draft().claim() == null) {
      self.assign(copy, new DraftLink.Copy(link().id().orElseThrow(), draft()));
    }
  }

  private void followChoice() {
    Cell<DraftChoice> inUse = self.state(choice.peek());
    self.effect(
        () -> {
          if (!choice.get().equals(inUse.peek())) {
            inUse.set(choice.get());
            link.peek().close();
            link.set(open(self, choice.get(), self.sandbox().undefined()));
            withheld.set(Map.of());
            submitted.set(Optional.empty());
          }
        });
    // Data that changes back later must not bring back what was submitted over it.
    self.effect(
        () -> submitted.set(submitted.get().filter(last -> last.over().equals(base.get()))));
    // An address that fails breaks the form, and not each of its fields.
    self.effect(base::get);
    self.whenSettled(this::releaseParked);
  }

  private ObjectNode merge() {
    ObjectNode merged =
        submitted
            .get()
            .filter(last -> last.over().equals(base.get()))
            .map(Submitted::values)
            .orElseGet(base)
            .deepCopy();
    defaults
        .get()
        .forEach(
            (path, value) -> {
              if (merged.at(path).isMissingNode()) {
                Pointers.put(merged, path, value);
              }
            });
    changes().forEach(change -> Pointers.put(merged, change.path(), change.value()));
    return merged;
  }

  private Set<String> findDirtyPaths() {
    Set<String> paths = link().dirtyPaths();
    if (withheldIsDirty.get()) {
      paths.addAll(withheld.get().keySet());
    }
    return paths;
  }

  /** The caller must not change it. */
  ObjectNode all() {
    return all.get();
  }

  ObjectNode base() {
    return base.get();
  }

  boolean isLoading() {
    return self.props().value("data").isString() && data.get().isNull();
  }

  /** What users and scripts have changed in this round. */
  List<DraftCommand.FieldValue> changes() {
    List<DraftCommand.FieldValue> changes = link().values();
    changes.addAll(withheld.get().values());
    return changes;
  }

  Set<String> dirtyPaths() {
    return dirtyPaths.get();
  }

  /** Whether leaving the page now would lose something. */
  boolean isAtRisk() {
    return !dirtyPaths().isEmpty() && (link().name().isEmpty() || !withheld.get().isEmpty());
  }

  DraftLink link() {
    return link.get();
  }

  Draft draft() {
    return link().draft();
  }

  DraftAccess access() {
    return choice.get().access();
  }

  /** The address of the grid's row that a shared draft edits. */
  Optional<String> row() {
    return Optional.ofNullable(choice.get().row());
  }

  boolean isShared() {
    return choice.get().name().shared();
  }

  /** Names the draft and its round. The page sends it back, to say what the user was looking at. */
  String stamp() {
    return stamp.get();
  }

  /**
   * Runs a change with the round in which the page made it. One for another record waits: after a
   * restart, the page's actions may arrive before the form's data.
   */
  void inRoundOf(String seen, LongConsumer change) {
    String prefix = choice.get().name().key() + ":";
    if (!seen.matches("\\w+:\\d{1,15}")) {
      change.accept(draft().round());
    } else if (seen.startsWith(prefix) && link().id().isPresent()) {
      change.accept(Long.parseLong(seen.substring(prefix.length())));
    } else if (parked.size() < MAX_PARKED) {
      parked.add(new Parked(seen, () -> inRoundOf(seen, change)));
    }
  }

  private void releaseParked() {
    String prefix = choice.get().name().key() + ":";
    if (link().id().isPresent()) {
      List<Parked> due = parked.stream().filter(each -> each.stamp().startsWith(prefix)).toList();
      parked.removeAll(due);
      due.forEach(each -> self.session().reactor().ignoringReads(each.change()));
    }
  }

  void setDefaults(Map<String, JsonNode> byPath) {
    defaults.set(byPath);
  }

  /** A secret value stays in this session. */
  void write(DraftCommand.FieldValue field, boolean secret, long round) {
    Map<String, DraftCommand.FieldValue> kept = new LinkedHashMap<>(withheld.peek());
    kept.keySet().removeIf(path -> Pointers.isWithin(path, field.path()));
    // A part of something that is withheld must lie over it.
    if (secret || kept.keySet().stream().anyMatch(path -> Pointers.isWithin(field.path(), path))) {
      kept.put(field.path(), field);
      withheldIsDirty.set(true);
    } else {
      String tab = link().me().tab();
      send(new DraftCommand.SetFields(tab, round, List.of(field), access(), position));
    }
    withheld.set(kept);
  }

  /** Tells the user if the draft refuses it. */
  Future<Response> send(DraftCommand command) {
    return link()
        .send(command)
        .onSuccess(
            reply -> {
              if (!reply.isOk()) {
                Notices.of(self).toast("error", reply.errorMessage());
              }
            });
  }

  Future<Void> clean() {
    withheldIsDirty.set(false);
    return link().dirtyPaths().isEmpty()
        ? link().saved()
        : send(new DraftCommand.CleanDraft()).mapEmpty();
  }

  void discard() {
    forgetWithheld();
    submitted.set(Optional.empty());
    if (!link().values().isEmpty()) {
      send(new DraftCommand.DiscardDraft(link().me().tab()));
    }
  }

  void forgetWithheld() {
    withheld.set(Map.of());
  }

  /** Goes on showing what was submitted, for as long as the form's data stays what it was. */
  void keep(ObjectNode over, ObjectNode values) {
    submitted.set(Optional.of(new Submitted(over, values)));
  }

  private void takePosition(ArrayNode sent) {
    double latitude = sent.path(0).asDouble(Double.NaN);
    double longitude = sent.path(1).asDouble(Double.NaN);
    double altitude = sent.path(2).isNumber() ? sent.path(2).doubleValue() : Double.NaN;
    boolean onEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    if (onEarth && self.props().flag("geocode", false)) {
      position = new GeoPosition(latitude, longitude, Double.isFinite(altitude) ? altitude : null);
    }
  }
}
