package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to a form's draft. Only an app's session sends these, after its form's checks.
 *
 * <p>A draft lives in rounds: each submit or discard starts the next. A {@code tab} names the
 * sending session.
 */
public sealed interface DraftCommand extends Command {
  @Override
  default int rights() {
    return Rights.ADMIN;
  }

  /** The same command, for a draft that edits a row of this grid. */
  default DraftCommand within(String grid) {
    return this;
  }

  /**
   * One value of a form.
   *
   * @param path a JSON Pointer into the form's data
   * @param byField whether it came through a field, and so counts only while that field is shown
   */
  record FieldValue(String path, JsonNode value, boolean byField) {}

  /** How a submit ended. */
  enum SubmitOutcome {
    /** The targets have the data, and the next round starts. */
    @JsonProperty("done")
    DONE,
    /** The targets have the data, and the draft takes no more changes. */
    @JsonProperty("complete")
    COMPLETE,
    @JsonProperty("failed")
    FAILED,
    /**
     * Its session died or a target stayed silent, and nobody knows whether the targets have the
     * data.
     */
    @JsonProperty("interrupted")
    INTERRUPTED
  }

  /** The round is the one that the writer saw. */
  @Internal
  @JsonTypeName("setFields")
  record SetFields(
      String tab,
      long round,
      List<FieldValue> fields,
      DraftAccess access,
      @Nullable GeoPosition position)
      implements DraftCommand {
    @Override
    public DraftCommand within(String grid) {
      return new SetFields(tab, round, fields, access.within(grid), position);
    }
  }

  /** The sender no longer wants the value that they lost. */
  @Internal
  @JsonTypeName("dismissLoss")
  record DismissLoss(String tab, String path) implements DraftCommand {}

  /** The values stay, and no longer count as dirty. */
  @Internal
  @JsonTypeName("cleanDraft")
  record CleanDraft() implements DraftCommand {}

  @Internal
  @JsonTypeName("discardDraft")
  record DiscardDraft(String tab) implements DraftCommand {}

  /**
   * Claims the right to submit this round, or takes it from a session that has fallen silent.
   *
   * @param upTo the last event that the submitted data takes into account
   * @param parcel what another session needs to finish the submit, unless it holds secrets
   */
  @Internal
  @JsonTypeName("beginSubmit")
  record BeginSubmit(
      String tab, long round, long upTo, @Nullable ObjectNode parcel, DraftAccess access)
      implements DraftCommand {
    @Override
    public DraftCommand within(String grid) {
      return new BeginSubmit(tab, round, upTo, parcel, access.within(grid));
    }
  }

  /** The submit is slow, and its session alive. */
  @Internal
  @JsonTypeName("renewSubmit")
  record RenewSubmit(String tab) implements DraftCommand {}

  @Internal
  @JsonTypeName("endSubmit")
  record EndSubmit(String tab, long round, SubmitOutcome outcome) implements DraftCommand {}
}
