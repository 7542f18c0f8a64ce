package dev.weft.server.document;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weft.protocol.Http;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import dev.weft.server.table.Mask;
import java.util.List;

/**
 * What routers and owners say to each other. Any message may be lost, repeated or late, so each is
 * either harmless to repeat or numbered.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Wire {
  // From a router to an owner.

  @JsonTypeName("submit")
  record Submit(long request, String doc, Submission submission) implements Wire {}

  @JsonTypeName("ask")
  record Ask(long request, String doc, Question question, Mask mask) implements Wire {}

  /** Opens a feed if it is new, and asks for a snapshot for those who have just joined it. */
  @JsonTypeName("watch")
  record Watch(long feed, Subject subject) implements Wire {}

  @JsonTypeName("unwatch")
  record Unwatch(long feed) implements Wire {}

  /** Keeps feeds open, and asks how far each has got. */
  @JsonTypeName("renew")
  record Renew(long[] feeds) implements Wire {}

  /** All the sending node's tabs that have a grid open. */
  @JsonTypeName("present")
  record Present(String doc, List<Presence> tabs) implements Wire {}

  // From an owner to a router.

  @JsonTypeName("accepted")
  record Accepted(long request, Http.Receipt receipt) implements Wire {}

  @JsonTypeName("answer")
  record Answer(long request, byte[] json) implements Wire {}

  @JsonTypeName("refused")
  record Refused(long request, Problem problem) implements Wire {}

  /**
   * A message for a feed's subscribers, already encoded.
   *
   * @param serial one more than that of the feed's previous update, so that a gap shows
   * @param forJoiners a snapshot for the subscribers that have none, and for no others
   */
  @JsonTypeName("update")
  record Update(long feed, long serial, long seq, boolean forJoiners, byte[] json)
      implements Wire {}

  @JsonTypeName("ended")
  record Ended(long feed, Problem problem) implements Wire {}

  /** The serial of each feed's last update, or {@link #NO_SERIAL} if there has been none. */
  @JsonTypeName("renewed")
  record Renewed(long[] feeds, long[] serials) implements Wire {
    static final long NO_SERIAL = -1;
  }
}
