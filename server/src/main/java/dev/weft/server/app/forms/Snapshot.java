package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.Json;
import dev.weft.server.form.Pointers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A form at one moment, with the verdict of its checks.
 *
 * @param upTo the last event of the draft that it takes into account
 * @param all every value, whether it is sent or not
 * @param data what is sent
 * @param touched the paths that somebody changed
 */
record Snapshot(
    DraftLink link,
    long round,
    long upTo,
    ObjectNode base,
    ObjectNode all,
    ObjectNode data,
    List<String> touched,
    List<Complaint> complaints) {

  static Snapshot of(Form form) {
    FormValues values = form.values();
    return new Snapshot(
        values.link(),
        values.draft().round(),
        values.draft().seq(),
        values.base(),
        values.all(),
        dataOf(form),
        values.changes().stream().map(DraftCommand.FieldValue::path).toList(),
        List.of());
  }

  private static ObjectNode dataOf(Form form) {
    Set<String> leftOut = new TreeSet<>(form.declared().paths());
    form.values().changes().stream()
        .filter(DraftCommand.FieldValue::byField)
        .forEach(change -> leftOut.add(change.path()));
    if (form.props().flag("itemKeepWhenHidden", false)) {
      leftOut.clear();
    }
    leftOut.removeAll(form.declared().kept());
    for (Field field : form.fields()) {
      if (field.counts()) {
        field.path().ifPresent(path -> leftOut.removeIf(out -> Pointers.isWithin(path, out)));
      }
    }
    form.fields().stream()
        .filter(field -> !field.isSent())
        .forEach(field -> field.path().ifPresent(leftOut::add));
    ObjectNode data = form.values().all().deepCopy();
    leftOut.forEach(path -> Pointers.remove(data, path));
    return data;
  }

  Snapshot with(List<Complaint> found) {
    return new Snapshot(link, round, upTo, base, all, data, touched, found);
  }

  Snapshot sending(ObjectNode other) {
    return new Snapshot(link, round, upTo, base, all, other, touched, complaints);
  }

  boolean isValid() {
    return complaints.stream().noneMatch(complaint -> complaint.issue().isError());
  }

  List<Complaint> warnings() {
    return complaints.stream().filter(complaint -> complaint.issue().isWarning()).toList();
  }

  /** The keys of the data that differ from what the form was given. */
  List<String> changedKeys() {
    return data.propertyStream().map(Map.Entry::getKey).filter(this::isChanged).toList();
  }

  private boolean isChanged(String key) {
    String path = Pointers.ofKeys(List.of(key));
    boolean wasTouched = touched.stream().anyMatch(each -> Pointers.isWithin(each, path));
    // An empty cell shows as an unticked box, and that alone is no change.
    boolean stillEmpty = Rules.isEmpty(data.path(key)) && Rules.isEmpty(base.path(key));
    return !data.path(key).equals(base.path(key)) && (wasTouched || !stillEmpty);
  }

  /** What {@code validate()} gives a script. */
  JsonNode report() {
    ObjectNode report = Json.mapper().createObjectNode().put("isValid", isValid());
    report.set("data", data);
    ArrayNode errors = report.putArray("errors");
    ArrayNode warnings = report.putArray("warnings");
    for (Complaint complaint : complaints) {
      Issue issue = complaint.issue();
      if (issue.isError() || issue.isWarning()) {
        ObjectNode entry = (issue.isError() ? errors : warnings).addObject();
        entry.put("field", complaint.field()).put("message", issue.message());
      }
    }
    return report;
  }
}
