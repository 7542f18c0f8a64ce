package dev.weft.server.script;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one session's cells up to date. It is not thread-safe.
 *
 * <p>A change only marks what may depend on it. Values are then pulled: a marked cell first asks
 * its sources whether they really changed, so no formula runs twice, or sees half of a change.
 */
public final class Reactor {
  private final Queue<Effect> due =
      new PriorityQueue<>(
          Comparator.<Effect>comparingInt(effect -> effect.order)
              .thenComparingLong(effect -> effect.serial));

  /** The cell whose formula is running, and that therefore depends on whatever is read. */
  @Nullable Cell<?> reader;

  private long effectCount;
  private long round;

  public <T extends @Nullable Object> Cell<T> state(T initial) {
    Cell<T> cell = new Cell<>(this, () -> initial);
    cell.set(initial);
    return cell;
  }

  /** A cell that follows its formula until it is set. */
  public <T extends @Nullable Object> Cell<T> computed(Supplier<T> formula) {
    return new Cell<>(this, formula);
  }

  /** Runs the action at the next {@link #settle}, and again when what it read has changed. */
  public Effect effect(int order, Runnable action, Consumer<ScriptError> onError) {
    Effect effect = new Effect(order, action, onError);
    due.add(effect);
    return effect;
  }

  /** Reads cells without coming to depend on them. */
  public <T extends @Nullable Object> T untracked(Supplier<T> work) {
    Cell<?> outer = reader;
    reader = null;
    try {
      return work.get();
    } finally {
      reader = outer;
    }
  }

  /** As {@link #untracked}, for work that gives nothing. */
  public void ignoringReads(Runnable work) {
    untracked(
        () -> {
          work.run();
          return true;
        });
  }

  /** Runs the effects that are due, lowest order first, with a step of the caller's before each. */
  public void settle(Runnable beforeEach) {
    round++;
    beforeEach.run();
    for (Effect effect = due.poll(); effect != null; effect = due.poll()) {
      effect.run();
      beforeEach.run();
    }
  }

  /** An action that is repeated when what it read changes. */
  public final class Effect {
    private static final int MAX_RUNS_IN_A_ROUND = 100;

    private final int order;
    private final long serial = effectCount++;
    private final Cell<Boolean> cell;
    private final Consumer<ScriptError> onError;
    private long lastRound;
    private int runs;

    private Effect(int order, Runnable action, Consumer<ScriptError> onError) {
      this.order = order;
      this.onError = onError;
      cell = computed(() -> attempt(action));
      cell.onStale(() -> due.add(this));
    }

    private boolean attempt(Runnable action) {
      try {
        action.run();
      } catch (ScriptError error) {
        onError.accept(error);
      }
      return true;
    }

    private void run() {
      runs = lastRound == round ? runs + 1 : 1;
      lastRound = round;
      if (runs > MAX_RUNS_IN_A_ROUND) {
        stop();
        onError.accept(new ScriptError("This keeps changing what it depends on, without end."));
      }
      cell.refresh();
    }

    public void stop() {
      cell.dispose();
    }
  }
}
