package dev.weft.server.app.tracing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.server.app.Vocabulary;
import dev.weft.server.trace.Entries;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds errors, toasts, navigation, dialogs and validation in patches, so no component need. */
final class PageNews {
  private final Entries entries;
  private final Map<String, ObjectNode> shown = new HashMap<>();

  PageNews(Entries entries) {
    this.entries = entries;
  }

  void note(AppUpdate.AppPatch patch, @Nullable Integer cause) {
    for (String id : patch.removed()) {
      ObjectNode last = shown.remove(id);
      if (last != null && last.path("open").asBoolean()) {
        add(cause, "dialog:close", last.path("title").asText());
      }
    }
    patch.nodes().forEach(node -> note(node, cause));
    for (AppUpdate.AppEffect effect : patch.effects()) {
      if (effect.name().equals("toast")) {
        entries.add(cause, "toast", effect.details().path("text").asText(), effect.details());
      } else if (effect.name().equals("error")) {
        addError(effect.details(), cause);
      }
    }
  }

  private void note(AppUpdate.AppNode node, @Nullable Integer cause) {
    ObjectNode now = node.props();
    boolean isDialog = node.type().matches("ModalDialog|Drawer");
    boolean isRoot = node.type().equals(Vocabulary.ROOT);
    if (node.type().equals(Vocabulary.ERROR)) {
      addError(now, cause);
    }
    if (!isDialog && !isRoot && !now.has("issues") && !now.has("summary")) {
      return;
    }
    JsonNode before =
        Objects.<JsonNode>requireNonNullElse(shown.put(node.id(), now), MissingNode.getInstance());
    if (isDialog && before.path("open").asBoolean() != now.path("open").asBoolean()) {
      boolean open = now.path("open").asBoolean();
      add(
          cause,
          open ? "dialog:open" : "dialog:close",
          (open ? now : before).path("title").asText());
    }
    if (isRoot && before.has("path") && !before.path("path").equals(now.path("path"))) {
      add(cause, "navigate", now.path("path").asText());
    }
    added(before, now, "questions")
        .forEach(question -> add(cause, "dialog:open", question.path("title").asText()));
    added(now, before, "questions")
        .forEach(question -> add(cause, "dialog:close", question.path("title").asText()));
    String field = now.path("accessibleName").asText() + ": ";
    added(before, now, "summary").forEach(message -> add(cause, "validation", message.asText()));
    added(before, now, "issues")
        .forEach(issue -> add(cause, "validation", field + issue.path("message").asText()));
  }

  private static Stream<JsonNode> added(JsonNode before, JsonNode now, String list) {
    return now.path(list)
        .valueStream()
        .filter(item -> before.path(list).valueStream().noneMatch(item::equals));
  }

  private void add(@Nullable Integer cause, String kind, String text) {
    entries.add(cause, kind, text, Entries.details());
  }

  private void addError(ObjectNode mistake, @Nullable Integer cause) {
    String text =
        "%s:%s: %s"
            .formatted(
                mistake.path("file").asText(),
                mistake.path("line").asText(),
                mistake.path("message").asText());
    entries.add(cause, Entries.ERROR, text, mistake);
  }
}
