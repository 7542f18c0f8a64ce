package dev.weft.server.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;

/** Keeps the log of a long text small: a keystroke is stored as the part that it changed. */
final class Splices {
  private static final int WORTH_IT_CHARACTERS = 200;

  private Splices() {}

  static DraftEvent.FieldChange changeOf(Draft draft, DraftCommand.FieldValue field) {
    String old = textAt(draft, field.path());
    String text = field.value().isTextual() ? field.value().textValue() : "";
    int shortest = Math.min(old.length(), text.length());
    int start = 0;
    while (start < shortest && old.charAt(start) == text.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < shortest && fromEnd(old, end) == fromEnd(text, end)) {
      end++;
    }
    if (start + end < WORTH_IT_CHARACTERS) {
      return new DraftEvent.FieldChange(field.path(), field.value(), field.byField(), null);
    }
    // The two halves of one character must stay together, or the log could not hold them.
    start -= start > 0 && Character.isHighSurrogate(text.charAt(start - 1)) ? 1 : 0;
    end -= end > 0 && Character.isLowSurrogate(fromEnd(text, end - 1)) ? 1 : 0;
    JsonNode middle = new TextNode(text.substring(start, text.length() - end));
    return new DraftEvent.FieldChange(
        field.path(), middle, field.byField(), new DraftEvent.KeptEnds(start, end));
  }

  static DraftCommand.FieldValue valueOf(Draft draft, DraftEvent.FieldChange change) {
    JsonNode value = change.value();
    DraftEvent.KeptEnds kept = change.kept();
    if (kept != null) {
      String old = textAt(draft, change.path());
      String ending = old.substring(old.length() - kept.end());
      value = new TextNode(old.substring(0, kept.start()) + value.textValue() + ending);
    }
    return new DraftCommand.FieldValue(change.path(), value, change.byField());
  }

  private static char fromEnd(String text, int distance) {
    return text.charAt(text.length() - 1 - distance);
  }

  private static String textAt(Draft draft, String path) {
    return draft.entryAt(path).map(entry -> entry.field().value().textValue()).orElse("");
  }
}
