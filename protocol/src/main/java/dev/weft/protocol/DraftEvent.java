package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened to a form's draft. {@link DraftCommand} explains the words. */
public sealed interface DraftEvent extends Event {
  /**
   * A field's new value.
   *
   * @param kept if given, the value is only the middle of a long text, whose ends stayed
   */
  record FieldChange(String path, JsonNode value, boolean byField, @Nullable KeptEnds kept) {}

  /** Counts of UTF-16 units. */
  record KeptEnds(int start, int end) {}

  /** Has {@code access} only if that has changed. */
  @JsonTypeName("fieldsSet")
  record FieldsSet(
      String tab,
      List<FieldChange> fields,
      @Nullable DraftAccess access,
      @Nullable GeoPosition position)
      implements DraftEvent {}

  /** These were meant for a round that had ended. Their writer may take them into the new one. */
  @JsonTypeName("fieldsCameLate")
  record FieldsCameLate(String tab, List<DraftCommand.FieldValue> fields) implements DraftEvent {}

  @JsonTypeName("lossDismissed")
  record LossDismissed(String tab, String path) implements DraftEvent {}

  @JsonTypeName("draftCleaned")
  record DraftCleaned() implements DraftEvent {}

  @JsonTypeName("draftDiscarded")
  record DraftDiscarded(String tab) implements DraftEvent {}

  @JsonTypeName("submitBegun")
  record SubmitBegun(String tab, long upTo, @Nullable ObjectNode parcel, DraftAccess access)
      implements DraftEvent {}

  @JsonTypeName("submitRenewed")
  record SubmitRenewed() implements DraftEvent {}

  @JsonTypeName("submitEnded")
  record SubmitEnded(DraftCommand.SubmitOutcome outcome) implements DraftEvent {}

  /** The fields are all that the draft holds from now on. */
  @JsonTypeName("draftRestored")
  record DraftRestored(long to, @Nullable List<Long> rows, List<DraftCommand.FieldValue> fields)
      implements DraftEvent {}

  @JsonTypeName("draftVersionNamed")
  record DraftVersionNamed(long at, @Nullable String name) implements DraftEvent {}
}
