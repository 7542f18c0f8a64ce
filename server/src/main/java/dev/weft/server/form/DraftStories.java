package dev.weft.server.form;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.DraftEvent.FieldChange;
import dev.weft.protocol.HistoryAnswer.Story;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Problem;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what a draft's event did, in words that follow its author's name. */
public final class DraftStories {
  /** The label of an event that may change any field. */
  public static final String ANY_FIELD = "any field";

  private static final int MAX_CHANGES = 10;

  private DraftStories() {}

  public static void label(DraftEvent event, Consumer<String> labels, LongConsumer rows) {
    if (event instanceof DraftEvent.FieldsSet set) {
      set.fields().forEach(field -> rows.accept(DraftPast.rowOf(field.path())));
    } else if (mayChangeAnyField(event)) {
      labels.accept(ANY_FIELD);
    }
  }

  /** Null if there is a {@code row}, and the event has nothing to do with that field. */
  public static @Nullable Story tell(DraftEvent event, @Nullable Long row) {
    if (!(event instanceof DraftEvent.FieldsSet set)) {
      return row == null || mayChangeAnyField(event) ? new Story(wordsFor(event), List.of()) : null;
    }
    List<FieldChange> fields =
        set.fields().stream()
            .filter(field -> row == null || DraftPast.rowOf(field.path()) == row)
            .toList();
    if (fields.size() == 1) {
      return new Story(wordsFor(fields.get(0)), List.of());
    }
    if (row != null) {
      return null;
    }
    String each =
        fields.stream()
            .limit(MAX_CHANGES)
            .map(field -> quoted(field.path()))
            .collect(Collectors.joining(", "));
    return new Story("changed %d fields: %s".formatted(fields.size(), each), List.of());
  }

  private static boolean mayChangeAnyField(DraftEvent event) {
    return event instanceof DraftEvent.DraftRestored
        || event instanceof DraftEvent.DraftDiscarded
        || (event instanceof DraftEvent.SubmitEnded ended
            && ended.outcome() == DraftCommand.SubmitOutcome.DONE);
  }

  private static String wordsFor(FieldChange field) {
    JsonNode value = DraftPast.asCell(field.value());
    if (field.kept() != null) {
      return "edited " + quoted(field.path());
    }
    return value.isNull()
        ? "cleared " + quoted(field.path())
        : "set %s to %s".formatted(quoted(field.path()), Problem.quote(value.asText()));
  }

  private static String wordsFor(DraftEvent event) {
    if (event instanceof DraftEvent.SubmitEnded ended) {
      return switch (ended.outcome()) {
        case DONE, COMPLETE -> "submitted the form";
        case FAILED -> "could not submit the form";
        case INTERRUPTED -> "was interrupted while submitting the form";
      };
    }
    if (event instanceof DraftEvent.DraftRestored restored) {
      return "restored %s to event %d"
          .formatted(restored.rows() == null ? "the form" : "part of the form", restored.to());
    }
    if (event instanceof DraftEvent.DraftVersionNamed named) {
      return NamedVersion.wordsFor(named.at(), named.name());
    }
    if (event instanceof DraftEvent.LossDismissed dismissed) {
      return "gave up their own value of " + quoted(dismissed.path());
    }
    if (event instanceof DraftEvent.FieldsCameLate) {
      return "typed just after the form was submitted or discarded";
    }
    if (event instanceof DraftEvent.DraftCleaned) {
      return "marked the form as saved";
    }
    if (event instanceof DraftEvent.DraftDiscarded) {
      return "discarded the draft";
    }
    if (event instanceof DraftEvent.SubmitBegun) {
      return "began to submit the form";
    }
    if (event instanceof DraftEvent.SubmitRenewed) {
      return "was still submitting the form";
    }
    throw new AssertionError("No words for " + event.getClass());
  }

  private static String quoted(String path) {
    return Problem.quote(DraftPast.nameOf(path));
  }
}
