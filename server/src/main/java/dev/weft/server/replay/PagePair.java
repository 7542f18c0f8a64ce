package dev.weft.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AppUpdate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The page as it was recorded, and as it is replayed. A node's id comes from its place in the
 * files, which a harmless edit shifts, so nodes are paired by their places on the page.
 */
final class PagePair {
  private final Map<String, AppUpdate.AppNode> recorded = new HashMap<>();
  private final Map<String, AppUpdate.AppNode> replayed = new HashMap<>();
  private final Map<String, String> counterparts = new HashMap<>();
  private @Nullable Mismatch mismatch;

  void apply(AppUpdate.@Nullable AppPatch then, AppUpdate.@Nullable AppPatch now) {
    if (then != null || now != null) {
      apply(then, recorded);
      apply(now, replayed);
      mismatch = null;
      counterparts.clear();
      pair(recorded.get(""), replayed.get(""), "the page");
    }
  }

  private static void apply(
      AppUpdate.@Nullable AppPatch patch, Map<String, AppUpdate.AppNode> page) {
    if (patch != null) {
      patch.removed().forEach(page::remove);
      patch.nodes().forEach(node -> page.put(node.id(), node));
    }
  }

  String counterpartOf(String recordedId) {
    return counterparts.getOrDefault(recordedId, recordedId);
  }

  /** The first, in the order of the page. */
  Optional<Mismatch> mismatch() {
    return Optional.ofNullable(mismatch);
  }

  private void pair(
      AppUpdate.@Nullable AppNode then, AppUpdate.@Nullable AppNode now, String around) {
    if (then == null || now == null || !then.type().equals(now.type())) {
      if (then != null || now != null) {
        note(new Mismatch("a component in " + around, describe(then), describe(now)));
      }
      return;
    }
    if (counterparts.put(then.id(), now.id()) != null) {
      return;
    }
    if (!then.props().equals(now.props())) {
      Mismatch.between(then.type() + labelOf(then), then.props(), now.props())
          .ifPresent(this::note);
    }
    Set<String> slots = new LinkedHashSet<>(then.slots().keySet());
    slots.addAll(now.slots().keySet());
    for (String slot : slots) {
      List<String> before = then.slots().getOrDefault(slot, List.of());
      List<String> after = now.slots().getOrDefault(slot, List.of());
      for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
        pair(
            i < before.size() ? recorded.get(before.get(i)) : null,
            i < after.size() ? replayed.get(after.get(i)) : null,
            then.type());
      }
    }
  }

  private void note(Mismatch found) {
    mismatch = requireNonNullElse(mismatch, found);
  }

  private static String labelOf(AppUpdate.AppNode node) {
    return node.props().has("label") ? " [" + node.props().path("label").asText() + "]" : "";
  }

  private static String describe(AppUpdate.@Nullable AppNode node) {
    return node == null ? Mismatch.NOTHING : node.type() + " " + Mismatch.brief(node.props());
  }
}
