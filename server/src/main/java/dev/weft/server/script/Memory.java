package dev.weft.server.script;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;

/**
 * The cells of a session that hold script values.
 *
 * <p>Objects are not wrapped in proxies. Translated code reports each object that it writes into,
 * and {@link #noticeMutations} then finds the cells from which one of those can be reached.
 *
 * <p>Some cells are kept: their values are saved under a key, and come back when the session is
 * rebuilt on another node.
 */
public final class Memory {
  private final Sandbox sandbox;
  private final Reactor reactor;
  private final Set<Cell<Value>> cells = new LinkedHashSet<>();
  private final Map<Cell<Value>, String> keys = new HashMap<>();
  private final Set<Cell<Value>> unsaved = new LinkedHashSet<>();
  private final Map<String, String> saved;
  private final Set<String> unclaimed;
  private boolean mayHoldSecret;

  public Memory(Sandbox sandbox, Reactor reactor, Map<String, String> restored) {
    this.sandbox = sandbox;
    this.reactor = reactor;
    saved = new LinkedHashMap<>(restored);
    unclaimed = new HashSet<>(restored.keySet());
  }

  /** A cell that follows the formula until it is assigned. The caller must {@link #release} it. */
  public Cell<Value> cell(Supplier<Value> formula) {
    Cell<Value> cell = reactor.computed(formula).comparedBy(sandbox::isSame);
    cells.add(cell);
    return cell;
  }

  /** As {@link #cell}, and kept once it is assigned or changed inside. */
  public Cell<Value> kept(String key, Supplier<Value> formula) {
    Cell<Value> cell = cell(formula);
    keys.put(cell, key);
    if (unclaimed.remove(key)) {
      cell.set(sandbox.invoke("unpack", saved.get(key)));
    }
    return cell;
  }

  public void assign(Cell<Value> cell, Value value) {
    cell.set(value);
    changed(cell);
  }

  /** Forgets what was assigned to a cell, or changed inside it. */
  public void reset(Cell<Value> cell, Supplier<Value> formula) {
    cell.follow(formula);
    unsaved.remove(cell);
    saved.remove(keys.get(cell));
  }

  public void release(Cell<Value> cell) {
    cell.dispose();
    cells.remove(cell);
    unsaved.remove(cell);
    saved.remove(keys.remove(cell));
  }

  public void noticeMutations() {
    if (!sandbox.hasMutations()) {
      return;
    }
    List<Cell<Value>> holders = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (Cell<Value> cell : cells) {
      Value value = cell.last();
      if (value != null && value.hasMembers() && !value.isString()) {
        holders.add(cell);
        values.add(value);
      }
    }
    for (int index : sandbox.takeMutated(values)) {
      holders.get(index).changedInside();
      changed(holders.get(index));
    }
  }

  private void changed(Cell<Value> cell) {
    // What is computed from other cells will be computed again.
    if (keys.containsKey(cell) && !cell.hasSources()) {
      unsaved.add(cell);
    }
  }

  /** Must be called before any script can see a password, or a sensitive field's value. */
  public void noteSecret() {
    mayHoldSecret = true;
  }

  /** If so, no value that a script has made since may reach the journal. */
  public boolean mayHoldSecret() {
    return mayHoldSecret;
  }

  /** The kept values by key. One that holds a cycle is left out, and functions become undefined. */
  public Map<String, String> save() {
    for (Cell<Value> cell : unsaved) {
      String key = requireNonNull(keys.get(cell));
      try {
        saved.put(key, sandbox.invoke("pack", cell.peek()).asString());
      } catch (ScriptError cycle) {
        saved.remove(key);
      }
    }
    unsaved.clear();
    return Collections.unmodifiableMap(saved);
  }
}
