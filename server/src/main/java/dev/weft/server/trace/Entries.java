package dev.weft.server.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers a session's entries, and gathers those of the current step. */
public final class Entries {
  public static final String INTERACTION = "interaction";
  public static final String ERROR = "error";
  public static final String API_START = "api:start";
  public static final String API_COMPLETE = "api:complete";
  public static final String VALUE_CHANGE = "value:change";

  /** They only help to tell where another gesture starts or ends. */
  private static final Set<PageReport.GestureKind> INCIDENTAL =
      Set.of(PageReport.GestureKind.CANCEL, PageReport.GestureKind.FOCUS);

  private static final int MAX_PER_STEP = 200;
  private static final int MAX_TEXT = 300;

  private final List<Trace.TraceEntry> gathered = new ArrayList<>();
  private int lastId;
  private @Nullable Integer lastInteraction;

  public static ObjectNode details() {
    return Json.mapper().createObjectNode();
  }

  /** Returns its id, which later entries give as their cause. */
  public int add(@Nullable Integer cause, String kind, String text, ObjectNode details) {
    if (gathered.size() >= MAX_PER_STEP) {
      return lastId;
    }
    gathered.add(new Trace.TraceEntry(++lastId, cause, kind, text, details, null));
    return lastId;
  }

  /** Links the latest entry to the event that it made. */
  public void link(Trace.EventLink event) {
    gathered.add(gathered.remove(gathered.size() - 1).linkedTo(event));
  }

  public void addReport(PageReport report) {
    if (report instanceof PageReport.Gesture gesture && !INCIDENTAL.contains(gesture.kind())) {
      StringJoiner text =
          new StringJoiner(" ").add(Json.mapper().valueToTree(gesture.kind()).asText());
      ObjectNode details = details();
      Locator target = gesture.target();
      boolean isKey = gesture.kind() == PageReport.GestureKind.PRESS;
      if (isKey) {
        Stream<String> keys =
            Stream.concat(gesture.modifiers().stream(), gesture.values().stream());
        text.add(keys.collect(Collectors.joining("+")));
      }
      if (target != null) {
        text.add((isKey ? "in " : "") + target.describe());
        details.put("role", target.role()).put("name", target.name());
      }
      if (!isKey && !gesture.values().isEmpty()) {
        text.add("with " + String.join(", ", gesture.values()));
      }
      lastInteraction = add(null, INTERACTION, text.toString(), details);
    }
  }

  public @Nullable Integer lastInteraction() {
    return lastInteraction;
  }

  /** Texts are cut only now, after masking, so that no half of a secret is left. */
  public List<Trace.TraceEntry> take(UnaryOperator<Trace.TraceEntry> mask) {
    List<Trace.TraceEntry> taken = gathered.stream().map(mask).map(Entries::shortened).toList();
    gathered.clear();
    return taken;
  }

  private static Trace.TraceEntry shortened(Trace.TraceEntry entry) {
    String text = entry.text();
    if (text.codePointCount(0, text.length()) <= MAX_TEXT) {
      return entry;
    }
    return entry.with(
        text.substring(0, text.offsetByCodePoints(0, MAX_TEXT)) + "…", entry.details());
  }
}
