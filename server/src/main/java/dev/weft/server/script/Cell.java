package dev.weft.server.script;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that knows who read it. It is either set, or computed from other cells when asked. */
public final class Cell<T extends @Nullable Object> implements Supplier<T> {
  private enum Freshness {
    CURRENT,
    /** Something further up has changed, which may or may not have changed a source. */
    DOUBTFUL,
    STALE
  }

  private final Reactor reactor;
  private final Set<Cell<?>> readers = new LinkedHashSet<>(2);
  private final List<Cell<?>> sources = new ArrayList<>(0);
  private @Nullable Supplier<T> formula;
  private BiPredicate<T, T> sameness = Objects::equals;
  private Runnable onStale = () -> {};
  private Runnable onChange = () -> {};
  private Freshness freshness = Freshness.STALE;
  private boolean computing;

  /** Null until the formula has run, or when it has failed. */
  private @Nullable Held<T> held;

  private @Nullable ScriptError error;

  private record Held<V extends @Nullable Object>(V value) {}

  Cell(Reactor reactor, Supplier<T> formula) {
    this.reactor = reactor;
    this.formula = formula;
  }

  /** Readers are not told of a new value that passes this test against the old one. */
  public Cell<T> comparedBy(BiPredicate<T, T> test) {
    sameness = test;
    return this;
  }

  /** The value, or the {@link ScriptError} of its formula. A running formula now depends on it. */
  @Override
  public T get() {
    if (computing) {
      throw new ScriptError("This value depends on itself.");
    }
    refresh();
    Cell<?> reader = reactor.reader;
    if (reader != null && readers.add(reader)) {
      reader.sources.add(this);
    }
    if (error != null) {
      throw error;
    }
    return requireNonNull(held).value();
  }

  /** As {@link #get}, with no dependency. */
  public T peek() {
    return reactor.untracked(this);
  }

  /** From now on the cell no longer follows a formula. */
  public void set(T value) {
    detach();
    take(value);
  }

  /** From now on the cell follows this formula, whatever it was set to. */
  void follow(Supplier<T> work) {
    formula = work;
    mark(Freshness.STALE);
  }

  /** Tells the readers that the value is the same object, with something else in it. */
  public void changedInside() {
    onChange.run();
    readers.forEach(reader -> reader.mark(Freshness.STALE));
  }

  /** For one who watches without reading, and so causes no formula to run. */
  public void onChange(Runnable action) {
    onChange = action;
  }

  public boolean hasSources() {
    return !sources.isEmpty();
  }

  /** The last value, without computing one. */
  public @Nullable T last() {
    return held == null ? null : held.value();
  }

  /** Lets go of its sources. It keeps its value, for a handler that outlives its component. */
  public void dispose() {
    if (held != null) {
      detach();
    } else {
      forgetSources();
      freshness = Freshness.CURRENT;
      error = error != null ? error : new ScriptError("This component is no longer on the page.");
      formula = null;
    }
  }

  void onStale(Runnable action) {
    onStale = action;
  }

  void refresh() {
    for (int i = 0; freshness == Freshness.DOUBTFUL && i < sources.size(); i++) {
      sources.get(i).refresh();
    }
    boolean stale = freshness == Freshness.STALE;
    freshness = Freshness.CURRENT;
    if (stale && formula != null) {
      compute(formula);
    }
  }

  private void compute(Supplier<T> work) {
    forgetSources();
    Cell<?> outer = reactor.reader;
    reactor.reader = this;
    computing = true;
    try {
      take(work.get());
    } catch (ScriptError failure) {
      held = null;
      error = failure;
      changedInside();
    } finally {
      computing = false;
      reactor.reader = outer;
    }
  }

  private void take(T value) {
    boolean same = held != null && sameness.test(held.value(), value);
    error = null;
    if (!same) {
      held = new Held<>(value);
      changedInside();
    }
  }

  private void mark(Freshness worse) {
    boolean wasCurrent = freshness == Freshness.CURRENT;
    if (worse.compareTo(freshness) > 0) {
      freshness = worse;
    }
    if (wasCurrent) {
      onStale.run();
      readers.forEach(reader -> reader.mark(Freshness.DOUBTFUL));
    }
  }

  private void detach() {
    forgetSources();
    formula = null;
    freshness = Freshness.CURRENT;
  }

  private void forgetSources() {
    sources.forEach(source -> source.readers.remove(this));
    sources.clear();
  }
}
