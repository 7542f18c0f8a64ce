package dev.weft.server.document;

import dev.weft.protocol.Problem;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.rules.Looks;
import dev.weft.server.view.Frame;
import org.jspecify.annotations.Nullable;

/** One window of a view, and what its subscribers were last sent. */
final class LiveWindow {
  private final Diffs diffs;
  private final Audience audience = new Audience();
  private @Nullable Frame shown;
  private long announcedSeq;
  private long joinedAtSeq = -1;

  LiveWindow(Diffs diffs) {
    this.diffs = diffs;
  }

  void join(Feed feed, long atLeastSeq) {
    audience.join(feed, atLeastSeq);
    joinedAtSeq = atLeastSeq;
  }

  /** Moves the subscribers on to a frame, unless they are already past it. */
  void show(Frame frame) {
    if (frame.seq() < shownSeq()) {
      return;
    }
    try {
      if (shown != null && (frame.seq() > shown.seq() || !frame.looks().equals(shown.looks()))) {
        announce(frame, frame.changesSince(shown, diffs.between(shown.table(), frame.table())));
      }
      announcedSeq = shown == null ? frame.seq() : announcedSeq;
      shown = frame;
      audience.welcome(frame.seq(), frame::snapshot);
      joinedAtSeq = frame.seq() >= joinedAtSeq ? -1 : joinedAtSeq;
    } catch (RuntimeException failure) {
      end(Problems.of(failure));
    }
  }

  /** Clients keep an edit pending until their window has reached it, even if nothing changed. */
  void tick() {
    if (shown != null && shown.seq() > announcedSeq) {
      announce(shown, shown.emptyDiff());
    }
  }

  long shownSeq() {
    return shown == null ? -1 : shown.seq();
  }

  /** Whether everyone has what there is to have at this seq. */
  boolean isSettledAt(long seq, Looks looks) {
    return shown != null && shown.seq() == seq && shown.looks().equals(looks) && joinedAtSeq < 0;
  }

  void end(Problem problem) {
    audience.end(problem);
  }

  boolean isGone() {
    return audience.isGone();
  }

  private void announce(Frame frame, @Nullable ServerMessage message) {
    if (message != null) {
      audience.publish(frame.seq(), message);
      announcedSeq = frame.seq();
    }
  }
}
