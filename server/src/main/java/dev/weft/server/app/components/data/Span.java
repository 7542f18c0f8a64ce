package dev.weft.server.app.components.data;

import dev.weft.protocol.Limits;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Cell;
import java.util.List;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;

/** Consecutive positions in a list. */
record Span(int first, int count) {
  /** What a page gets before it has said what it shows. A list this short is drawn whole. */
  private static final int FIRST_COUNT = 100;

  private static final int MAX_COUNT = 1000;

  int end() {
    return first + count;
  }

  boolean contains(int index) {
    return index >= first && index < end();
  }

  <T> List<T> of(List<T> all) {
    return all.subList(Math.min(first, all.size()), Math.min(end(), all.size()));
  }

  /** The positions that the page has on screen, which it reports as it scrolls. */
  static Supplier<Span> onScreen(Instance list) {
    Cell<Value> kept = list.kept("span", () -> List.of(0, FIRST_COUNT));
    list.on(
        "span",
        args -> {
          int first = Math.max(0, Math.min(args.path(0).asInt(), Limits.ROWS));
          list.assign(kept, List.of(first, Math.max(0, Math.min(args.path(1).asInt(), MAX_COUNT))));
        });
    return list.lifetime()
        .computed(
            () ->
                new Span(
                    kept.get().getArrayElement(0).asInt(), kept.get().getArrayElement(1).asInt()));
  }
}
