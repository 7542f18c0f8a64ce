package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Response;
import dev.weft.server.form.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An issue with the name of its field.
 *
 * @param field empty if it is about the whole form
 */
record Complaint(String field, Issue issue) {
  private static final List<String> USUAL_PLACES =
      List.of("/error/fields", "/fields", "/errors", "/issues", "/details/issues", "/error/issues");

  static Complaint of(String message) {
    return new Complaint("", Issue.error(message));
  }

  /** What a target's refusal says, from wherever such replies usually say it. */
  static List<Complaint> in(Response refusal) {
    return USUAL_PLACES.stream()
        .map(place -> byField(refusal.body().at(place)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElseGet(() -> List.of(of(refusal.errorMessage())));
  }

  /** Takes messages by field, or a list of objects with a field and a message. */
  static List<Complaint> byField(JsonNode errors) {
    if (errors.isArray()) {
      return errors.valueStream().map(each -> read(each.path("field").asText(""), each)).toList();
    }
    List<Complaint> found = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : errors.properties()) {
      JsonNode said = field.getValue();
      (said.isArray() ? said.valueStream() : Stream.of(said))
          .forEach(each -> found.add(read(field.getKey(), each)));
    }
    return found;
  }

  private static Complaint read(String field, JsonNode said) {
    String message = said.isObject() ? said.path("message").asText(Rules.INVALID) : said.asText();
    return new Complaint(field, Issue.of(message, said.path("severity").asText()));
  }

  boolean isAbout(Field candidate) {
    return candidate
        .path()
        .filter(
            path ->
                path.equals(Pointers.ofKeys(List.of(field))) || path.equals(Pointers.ofPath(field)))
        .isPresent();
  }
}
