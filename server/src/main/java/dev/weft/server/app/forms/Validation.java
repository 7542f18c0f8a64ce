package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.script.Cell;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What is wrong with one field, and whether it is time to say so. */
final class Validation {
  /** It holds only while the field has this value. */
  private record Verdict(JsonNode value, List<Issue> issues) {}

  private final Field field;
  private final Instance self;
  private final Cell<List<Issue>> builtIn;
  private final Cell<Optional<Verdict>> custom;
  private final Cell<Optional<Verdict>> objection;
  private final Cell<Boolean> revealed;
  private Runnable cancelWait = () -> {};
  private boolean edited;

  Validation(Field field, Instance self) {
    this.field = field;
    this.self = self;
    builtIn = self.lifetime().computed(this::checkBuiltIn);
    custom = self.state(Optional.empty());
    objection = self.state(Optional.empty());
    revealed = self.state(false);
  }

  void start() {
    if (self.handles("validate")) {
      self.whenSettled(this::scheduleCustom);
      self.lifetime().onEnd(() -> cancelWait.run());
    }
    // Once mended, a field is not scolded again while it is being typed in.
    self.whenSettled(
        () -> {
          if (revealed.get() && issues().isEmpty() && isDecided() && !isMode("onChanged?")) {
            revealed.set(false);
          }
        });
  }

  private List<Issue> checkBuiltIn() {
    JsonNode value = field.value();
    // Nobody can mend what a disabled field was given, but what was typed into it still counts.
    if (!field.isEnabled() && !field.isChanged()) {
      return List.of();
    }
    Optional<String> fault =
        Rules.isEmpty(value) || !field.isChanged() ? Optional.empty() : field.editor().fault(value);
    return fault
        .map(message -> List.of(Issue.error(message)))
        .orElseGet(() -> Rules.check(self, value, field.isRequired() && field.isEnabled()));
  }

  private boolean needsCustom() {
    return self.handles("validate")
        && (field.isEnabled() || field.isChanged())
        && builtIn.get().stream().noneMatch(Issue::isError);
  }

  private void scheduleCustom() {
    JsonNode value = field.value();
    cancelWait.run();
    int pauseMillis = self.props().integer("customValidationsDebounce", 0);
    if (!needsCustom()) {
      return;
    }
    if (pauseMillis > 0) {
      cancelWait =
          self.session().requests().send(new Request.Wait(pauseMillis), over -> runCustom(value));
    } else {
      self.session().reactor().ignoringReads(() -> runCustom(value));
    }
  }

  private Future<List<Issue>> runCustom(JsonNode value) {
    return self.ask("validate", value.isMissingNode() ? null : value)
        .map(answer -> issuesIn(self.sandbox().json(answer)))
        .otherwise(failure -> List.of(Issue.error(String.valueOf(failure.getMessage()))))
        .onSuccess(
            issues -> {
              if (!self.lifetime().isOver() && value.equals(field.value())) {
                custom.set(Optional.of(new Verdict(value, issues)));
              }
            });
  }

  private static List<Issue> issuesIn(JsonNode answer) {
    if (answer.isArray()) {
      return answer.valueStream().flatMap(each -> issuesIn(each).stream()).toList();
    }
    if (answer.isObject() && !answer.path("isValid").asBoolean()) {
      String message =
          answer.path("invalidMessage").asText(answer.path("message").asText(Rules.INVALID));
      return List.of(Issue.of(message, answer.path("severity").asText()));
    }
    if (answer.isTextual() && !answer.textValue().isEmpty()) {
      return List.of(Issue.error(answer.textValue()));
    }
    return answer.equals(BooleanNode.FALSE) ? List.of(Issue.error(Rules.INVALID)) : List.of();
  }

  /** Runs every check afresh, since a handler may depend on other fields, and shows the result. */
  Future<List<Issue>> checkNow() {
    cancelWait.run();
    objection.set(Optional.empty());
    List<Issue> first = builtIn.get();
    Future<List<Issue>> rest =
        needsCustom() ? runCustom(field.value()) : Future.succeededFuture(List.of());
    return rest.map(more -> Stream.concat(first.stream(), more.stream()).toList())
        .onSuccess(all -> revealed.set(true));
  }

  private Optional<List<Issue>> current(Cell<Optional<Verdict>> verdict) {
    return verdict.get().filter(each -> each.value().equals(field.value())).map(Verdict::issues);
  }

  private boolean isDecided() {
    return !needsCustom() || current(custom).isPresent();
  }

  /** Errors first. */
  List<Issue> issues() {
    List<Issue> all = new ArrayList<>(current(objection).orElse(List.of()));
    all.addAll(builtIn.get());
    if (needsCustom()) {
      current(custom).ifPresent(all::addAll);
    }
    all.sort(Comparator.comparing(issue -> !issue.isError()));
    return all;
  }

  List<Issue> shown() {
    if (!revealed.get()) {
      return List.of();
    }
    boolean verbose = self.props().flag("verboseValidationFeedback", true);
    return issues().stream().limit(verbose ? Long.MAX_VALUE : 1).toList();
  }

  boolean showsError() {
    return shown().stream().anyMatch(Issue::isError);
  }

  /** What a custom control gets as {@code $validationResult}. */
  Map<String, ?> result() {
    List<Issue> issues = issues();
    List<?> validations =
        issues.stream()
            .map(
                issue -> {
                  ObjectNode each = Json.mapper().valueToTree(issue);
                  return each.put("invalidMessage", issue.message()).put("isValid", false);
                })
            .toList();
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("isValid", issues.stream().noneMatch(Issue::isError));
    result.put("validations", validations);
    return result;
  }

  /** Shows what a target said, until the field is edited. */
  void object(Issue issue) {
    List<Issue> all = new ArrayList<>(current(objection).orElse(List.of()));
    all.add(issue);
    objection.set(Optional.of(new Verdict(field.value(), all)));
    revealed.set(true);
  }

  /** {@code finished} says that the control is not one that is typed in. */
  void edited(boolean finished) {
    edited = true;
    if (isMode("onChanged?") || (finished && !isMode("onSubmit"))) {
      revealed.set(true);
    } else if (isMode("onLostFocus|onBlur")) {
      revealed.set(false);
    }
  }

  void left() {
    if (edited && !isMode("onSubmit")) {
      revealed.set(true);
    }
  }

  void forget() {
    edited = false;
    revealed.set(false);
    objection.set(Optional.empty());
  }

  private boolean isMode(String pattern) {
    return self.props().text("validationMode").filter(mode -> mode.matches(pattern)).isPresent();
  }
}
