package dev.weft.server.form;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Judges the commands for a draft. */
public final class DraftDecider {
  /** A claim that has not been renewed for this long may be taken over. */
  public static final long LEASE_MILLIS = 5000;

  private DraftDecider() {}

  /** The event that a command causes, or a {@link Refusal}. */
  public static DraftEvent decide(Draft draft, DraftCommand command, long timeMillis) {
    if (draft.complete() && !(command instanceof DraftCommand.DismissLoss)) {
      throw conflict("This form has been submitted, and is complete.");
    }
    if (command instanceof DraftCommand.SetFields set) {
      return setFields(draft, set);
    }
    if (command instanceof DraftCommand.DismissLoss dismiss) {
      return new DraftEvent.LossDismissed(dismiss.tab(), dismiss.path());
    }
    if (command instanceof DraftCommand.CleanDraft) {
      return new DraftEvent.DraftCleaned();
    }
    if (command instanceof DraftCommand.DiscardDraft discard) {
      // A submit handler may reset its own form.
      if (draft.claim() != null && !draft.claim().by().tab().equals(discard.tab())) {
        requireNoClaim(draft, timeMillis);
      }
      return new DraftEvent.DraftDiscarded(discard.tab());
    }
    if (command instanceof DraftCommand.BeginSubmit begin) {
      requireRound(draft, begin.round());
      requireNoClaim(draft, timeMillis);
      return new DraftEvent.SubmitBegun(begin.tab(), begin.upTo(), begin.parcel(), begin.access());
    }
    if (command instanceof DraftCommand.RenewSubmit renew) {
      requireClaimOf(draft, renew.tab());
      return new DraftEvent.SubmitRenewed();
    }
    if (command instanceof DraftCommand.EndSubmit end) {
      requireRound(draft, end.round());
      requireClaimOf(draft, end.tab());
      return new DraftEvent.SubmitEnded(end.outcome());
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  private static DraftEvent setFields(Draft draft, DraftCommand.SetFields set) {
    requireRoom(draft, set.fields());
    // Whoever ended the last round themselves is already typing for the next.
    Draft.Ending ending = draft.ending();
    boolean endedIt =
        ending != null && ending.by().tab().equals(set.tab()) && set.round() == draft.round() - 1;
    if (set.round() != draft.round() && ending != null && !endedIt) {
      return new DraftEvent.FieldsCameLate(set.tab(), set.fields());
    }
    return new DraftEvent.FieldsSet(
        set.tab(),
        set.fields().stream().map(field -> Splices.changeOf(draft, field)).toList(),
        set.access().equals(draft.access()) ? null : set.access(),
        set.position());
  }

  static void requireRoom(Draft draft, List<DraftCommand.FieldValue> fields) {
    Map<String, JsonNode> after = new HashMap<>();
    draft.entries().forEach(entry -> after.put(entry.field().path(), entry.field().value()));
    fields.forEach(field -> after.put(field.path(), field.value()));
    if (Json.bytes(after).length > Limits.DRAFT_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE, "A form may hold at most %d MB.".formatted(Limits.DRAFT_BYTES >> 20));
    }
    if (fields.stream().anyMatch(field -> isDeeperThan(field.value(), Limits.JSON_DEPTH / 2))) {
      throw Refusal.invalid("This value is nested too deeply for a form.");
    }
  }

  private static boolean isDeeperThan(JsonNode value, int depth) {
    return depth < 0 || value.valueStream().anyMatch(part -> isDeeperThan(part, depth - 1));
  }

  private static void requireRound(Draft draft, long round) {
    if (round != draft.round()) {
      throw conflict("This form has just been submitted or discarded.");
    }
  }

  static void requireNoClaim(Draft draft, long timeMillis) {
    Draft.Claim claim = draft.claim();
    if (claim != null && timeMillis - claim.renewedMillis() < LEASE_MILLIS) {
      throw conflict(claim.by().user().name() + " is submitting this form.");
    }
  }

  private static void requireClaimOf(Draft draft, String tab) {
    Draft.Claim claim = draft.claim();
    if (claim == null || !claim.by().tab().equals(tab)) {
      throw conflict("Somebody else has taken over this submit.");
    }
  }

  private static Refusal conflict(String message) {
    return new Refusal(Code.CONFLICT, message);
  }
}
