package dev.weft.server.document;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weft.protocol.HistoryAnswer.ComparisonAnswer;
import dev.weft.protocol.HistoryRead.ReadComparison;
import dev.weft.server.grid.Comparison;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.Past;
import dev.weft.server.grid.RulesText;
import dev.weft.server.journal.Checkpoint;
import dev.weft.server.table.Mask;
import java.time.Duration;
import java.util.Map;

/**
 * The past states of one open grid that were asked for lately, and their comparisons. Someone who
 * scrolls through the past, or steps through it, asks for the same or nearby ones again and again.
 * All calls but {@link #forgetOld} block.
 */
final class Moments {
  private static final Duration KEPT_FOR = Duration.ofSeconds(30);

  private record Pair(long from, long to) {}

  private final String doc;
  private final DocumentStore store;
  private final Mask mask;
  private final Cache<Long, Grid> grids =
      Caffeine.newBuilder().maximumSize(4).expireAfterAccess(KEPT_FOR).build();
  private final Cache<Pair, Comparison> comparisons =
      Caffeine.newBuilder().maximumSize(2).expireAfterAccess(KEPT_FOR).build();

  Moments(String doc, DocumentStore store, Mask mask) {
    this.mask = mask;
    this.doc = doc;
    this.store = store;
  }

  Grid at(long seq, Version<Grid> current) {
    return seq == current.seq() ? current.state() : grids.get(seq, this::load).seenThrough(mask);
  }

  private Grid load(long seq) {
    long checkpointSeq = store.journal().checkpoint(doc, seq).map(Checkpoint::seq).orElse(0L);
    Version<Grid> loaded =
        grids.asMap().entrySet().stream()
            .filter(known -> known.getKey() >= checkpointSeq && known.getKey() < seq)
            .max(Map.Entry.comparingByKey())
            .map(known -> new Version<>(known.getValue(), known.getKey(), Tail.EMPTY))
            .map(near -> store.catchUp(GridKind.INSTANCE, doc, near, seq))
            .orElseGet(() -> store.loadAt(GridKind.INSTANCE, doc, seq));
    return loaded.state();
  }

  ComparisonAnswer compare(ReadComparison read, Version<Grid> current) {
    Past.requireEvent("from", read.from(), current.seq());
    Past.requireEvent("to", read.to(), current.seq());
    Grid earlier = at(read.from(), current);
    Grid later = at(read.to(), current);
    return comparisons
        .get(
            new Pair(read.from(), read.to()), pair -> new Comparison(earlier, later, mask.hidden()))
        .window(current.seq(), read, RulesText.looksOf(later, store.lookups().now(), mask));
  }

  void forgetOld() {
    grids.cleanUp();
    comparisons.cleanUp();
  }
}
