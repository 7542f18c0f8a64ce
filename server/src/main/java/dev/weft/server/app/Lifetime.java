package dev.weft.server.app;

import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The cells, effects and requests of something on the page, which all end when it leaves. */
public final class Lifetime {
  private final Session session;
  private final List<Runnable> endings = new ArrayList<>(2);
  private boolean over;

  Lifetime(Session session) {
    this.session = session;
  }

  /** A script value that follows a formula, and notices changes inside itself. */
  public Cell<Value> value(Supplier<Value> formula) {
    return owned(session.memory().cell(formula));
  }

  Cell<Value> kept(String key, Supplier<Value> formula) {
    return owned(session.memory().kept(key, formula));
  }

  private Cell<Value> owned(Cell<Value> cell) {
    onEnd(() -> session.memory().release(cell));
    return cell;
  }

  public <T extends @Nullable Object> Cell<T> computed(Supplier<T> formula) {
    Cell<T> cell = session.reactor().computed(formula);
    onEnd(cell::dispose);
    return cell;
  }

  void effect(int order, Runnable action, Consumer<ScriptError> onError) {
    onEnd(session.reactor().effect(order, action, onError)::stop);
  }

  public void onEnd(Runnable ending) {
    if (over) {
      ending.run();
    } else {
      endings.add(ending);
    }
  }

  public boolean isOver() {
    return over;
  }

  void end() {
    over = true;
    while (!endings.isEmpty()) {
      endings.remove(endings.size() - 1).run();
    }
  }
}
