package dev.weft.server.app;

import dev.weft.protocol.AppRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Lets components keep a session from running ahead of what is stored.
 *
 * <p>A page resends the actions that have not been acknowledged. So an action that is acknowledged
 * only once its effect is on disk survives a crash, and one that waits for a draft to load finds
 * the form as the user saw it.
 */
public final class Holds {
  private static final int MAX_DEFERRED = 10_000;

  private final Deque<AppRequest.AppAction> deferred = new ArrayDeque<>();
  private final List<Long> unconfirmed = new ArrayList<>();
  private int pageHolds;
  private long lastAction;
  private long confirmedBefore;

  Holds(long lastAction) {
    this.lastAction = lastAction;
    confirmedBefore = lastAction;
  }

  /** Actions and patches wait until the result has been run. */
  public Runnable page() {
    pageHolds++;
    return once(() -> pageHolds--);
  }

  /** The current action is not acknowledged until the result has been run. */
  public Runnable acknowledgement() {
    Long upTo = confirmedBefore;
    unconfirmed.add(upTo);
    return once(() -> unconfirmed.remove(upTo));
  }

  private static Runnable once(Runnable release) {
    AtomicBoolean released = new AtomicBoolean();
    return () -> {
      if (!released.getAndSet(true)) {
        release.run();
      }
    };
  }

  void add(AppRequest.AppAction action) {
    if (deferred.size() < MAX_DEFERRED) {
      deferred.add(action);
    }
  }

  /** The next action to carry out, if the page is not held. A resend is skipped. */
  AppRequest.@Nullable AppAction next() {
    confirmedBefore = lastAction;
    while (!isPageHeld() && !deferred.isEmpty()) {
      AppRequest.AppAction action = deferred.remove();
      if (action.seq() > lastAction) {
        lastAction = action.seq();
        return action;
      }
    }
    return null;
  }

  boolean isPageHeld() {
    return pageHolds > 0;
  }

  /** The last action that the page may forget. */
  long ack() {
    return unconfirmed.isEmpty() ? lastAction : unconfirmed.get(0);
  }

  /** Whether the session's values and its acknowledgement belong together. */
  public boolean isAtRest() {
    return ack() == lastAction;
  }
}
