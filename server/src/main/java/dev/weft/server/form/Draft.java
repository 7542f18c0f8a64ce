package dev.weft.server.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.GeoPosition;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Person;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What has been filled into a form.
 *
 * @param access null until the first change
 * @param entries oldest first, since a later one may lie inside an earlier
 * @param cleanSeq entries up to this event are not dirty
 * @param interrupted whose submit in this round may or may not have reached its targets
 * @param failures the submits in this round that failed before any was interrupted
 * @param ending how the round before this one ended
 */
public record Draft(
    long seq,
    long round,
    @Nullable DraftAccess access,
    List<Entry> entries,
    long cleanSeq,
    List<Loss> losses,
    @Nullable Claim claim,
    @Nullable Person interrupted,
    int failures,
    @Nullable Ending ending,
    boolean complete,
    List<NamedVersion> versions) {
  public static final Draft EMPTY =
      new Draft(0, 0, null, List.of(), 0, List.of(), null, null, 0, null, false, List.of());

  /** A user, in one of their sessions. */
  public record Author(Person user, String tab) {
    /** Guests have no id, so only their tabs tell them apart. */
    public boolean isSamePersonAs(Author other) {
      return user.id().isEmpty() ? tab.equals(other.tab) : user.id().equals(other.user.id());
    }
  }

  public record Entry(
      DraftCommand.FieldValue field,
      long seq,
      Author by,
      long timeMillis,
      @Nullable GeoPosition position) {}

  /**
   * A value that its author can take back.
   *
   * @param late whether it missed the end of a round; otherwise the winner wrote over it
   */
  public record Loss(String path, JsonNode value, Author loser, Person winner, boolean late) {}

  /** The right to submit, which lapses unless it is renewed. */
  public record Claim(Author by, long upTo, @Nullable ObjectNode parcel, long renewedMillis) {}

  public record Ending(Author by, boolean submitted) {}

  public Optional<Entry> entryAt(String path) {
    return entries.stream().filter(entry -> entry.field().path().equals(path)).findFirst();
  }
}
