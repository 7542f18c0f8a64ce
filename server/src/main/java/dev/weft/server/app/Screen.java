package dev.weft.server.app;

import dev.weft.protocol.AppUpdate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the page has been told, and what it has yet to be. */
final class Screen {
  private final Map<String, AppUpdate.AppNode> shown = new LinkedHashMap<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private final List<AppUpdate.AppEffect> effects = new ArrayList<>();
  private long serial;

  void show(AppUpdate.AppNode node) {
    if (!node.equals(shown.put(node.id(), node))) {
      changed.add(node.id());
    }
  }

  void remove(String id) {
    if (shown.remove(id) != null) {
      changed.add(id);
    }
  }

  void add(AppUpdate.AppEffect effect) {
    effects.add(effect);
  }

  void resendAll() {
    changed.addAll(shown.keySet());
  }

  boolean hasChanges() {
    return !changed.isEmpty() || !effects.isEmpty();
  }

  AppUpdate.AppPatch takePatch(long ack) {
    List<AppUpdate.AppNode> nodes =
        changed.stream().map(shown::get).filter(Objects::nonNull).toList();
    List<String> removed = changed.stream().filter(id -> !shown.containsKey(id)).toList();
    AppUpdate.AppPatch patch =
        new AppUpdate.AppPatch(++serial, ack, nodes, removed, List.copyOf(effects));
    changed.clear();
    effects.clear();
    return patch;
  }
}
