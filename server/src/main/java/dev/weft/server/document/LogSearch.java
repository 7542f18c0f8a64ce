package dev.weft.server.document;

import dev.weft.protocol.Person;
import dev.weft.server.document.Narrator.AnyOf;
import dev.weft.server.journal.Checkpoint;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Goes back through a document's log, and reads only the events that indexes point to. Each
 * checkpoint has one, and those of the events after the last are made in memory, a page at a time.
 * All calls block.
 */
public final class LogSearch {
  private static final int EVENTS_PER_READ = 250;

  /** Enough for about two million edits. */
  private static final long PREPARED_BYTES = 12 << 20;

  /** The seqs are left out, and the times included. An event must meet each of {@code wanted}. */
  record Scope(
      long afterSeq, long beforeSeq, long sinceMillis, long untilMillis, List<AnyOf> wanted) {}

  /** Some events that have an index, which is fetched only if a search comes that far. */
  private record Stretch(long lastSeq, Supplier<EventIndex> index) {}

  private final DocumentStore store;
  private final String doc;
  private final long lastSeq;
  private final List<Stretch> stretches = new ArrayList<>();

  LogSearch(DocumentStore store, Kind<?> kind, String doc, long lastSeq) {
    this.store = store;
    this.doc = doc;
    this.lastSeq = lastSeq;
    for (Checkpoint checkpoint : store.journal().checkpoints(doc)) {
      stretches.add(new Stretch(checkpoint.seq(), () -> store.index(doc, checkpoint)));
    }
    while (indexedSeq() + EVENTS_PER_READ <= lastSeq) {
      long after = indexedSeq();
      long last = after + EVENTS_PER_READ;
      stretches.add(new Stretch(last, () -> store.index(kind, doc, after, last)));
    }
  }

  /** Brings the newest indexes into memory, so that the first search need not wait for them. */
  void prepare() {
    long bytes = 0;
    for (int i = stretches.size() - 1; i >= 0 && bytes < PREPARED_BYTES; i--) {
      bytes += stretches.get(i).index().get().sizeBytes();
    }
  }

  BlobStore blobs() {
    return store.blobs(doc);
  }

  /** What the newest event that has a label, and says anything, says. */
  <T> Optional<T> newest(String label, Function<StoredEvent, Optional<T>> reading) {
    List<T> found = new ArrayList<>();
    List<AnyOf> wanted = List.of(new AnyOf(Set.of(label), null));
    visit(
        new Scope(0, Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, wanted),
        event -> {
          reading.apply(event).ifPresent(found::add);
          return found.isEmpty();
        });
    return found.stream().findFirst();
  }

  /** Everyone who has made an event, under their latest name. */
  List<Person> people(int limit) {
    Map<String, Person> people = new HashMap<>();
    store.forEachEvent(
        doc, indexedSeq(), lastSeq, event -> people.put(event.user(), Signatures.authorOf(event)));
    for (int i = stretches.size() - 1; i >= 0; i--) {
      EventIndex index = stretches.get(i).index().get();
      for (String label : index.labels()) {
        if (label.startsWith(EventIndex.USER_LABEL) && people.size() < limit) {
          people.computeIfAbsent(
              label.substring(EventIndex.USER_LABEL.length()),
              user -> {
                long seq =
                    index.afterSeq() + index.find(new AnyOf(Set.of(label), null)).length() - 1;
                return Signatures.authorOf(read(seq - 1, 1).get(0));
              });
        }
      }
    }
    return people.values().stream()
        .sorted(Comparator.comparing(Person::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  /** Visits the events that may be wanted, the newest first, while the visitor returns true. */
  void visit(Scope scope, Predicate<StoredEvent> visitor) {
    Predicate<StoredEvent> inTime =
        event ->
            event.timeMillis() < scope.sinceMillis()
                || event.timeMillis() > scope.untilMillis()
                || visitor.test(event);
    long next = Math.min(lastSeq, scope.beforeSeq() - 1);
    if (!visitAll(Math.max(scope.afterSeq(), indexedSeq()), next, inTime)) {
      return;
    }
    next = Math.min(next, indexedSeq());
    for (int i = stretches.size() - 1; i >= 0 && next > scope.afterSeq(); i--) {
      // Two owners' indexes may overlap, so the oldest one that reaches this far is used.
      if (i > 0 && stretches.get(i - 1).lastSeq() >= next) {
        continue;
      }
      EventIndex index = stretches.get(i).index().get();
      if (index.overlaps(scope.sinceMillis(), scope.untilMillis())
          && !visitIndexed(index, scope, next, inTime)) {
        return;
      }
      next = index.afterSeq();
    }
  }

  private long indexedSeq() {
    return stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).lastSeq();
  }

  private boolean visitIndexed(
      EventIndex index, Scope scope, long toSeq, Predicate<StoredEvent> visitor) {
    long base = index.afterSeq();
    BitSet found = new BitSet();
    found.set((int) Math.max(0, scope.afterSeq() - base) + 1, (int) (toSeq - base) + 1);
    for (AnyOf wanted : scope.wanted()) {
      if (!found.isEmpty()) {
        found.and(index.find(wanted));
      }
    }
    for (int last = found.length() - 1; last > 0; ) {
      int before = found.previousClearBit(last);
      if (!visitAll(base + before, base + last, visitor)) {
        return false;
      }
      last = found.previousSetBit(before);
    }
    return true;
  }

  private boolean visitAll(long afterSeq, long toSeq, Predicate<StoredEvent> visitor) {
    int pageSize = EVENTS_PER_READ;
    for (long next = toSeq; next > afterSeq; ) {
      int count = (int) Math.min(pageSize, next - afterSeq);
      List<StoredEvent> page = read(next - count, count);
      if (page.size() < count) {
        // The events are too large to hold so many at once.
        pageSize = page.size();
        continue;
      }
      for (int i = count - 1; i >= 0; i--) {
        if (!visitor.test(page.get(i))) {
          return false;
        }
      }
      next -= count;
    }
    return true;
  }

  private List<StoredEvent> read(long afterSeq, int limit) {
    List<StoredEvent> page = store.journal().events(doc, afterSeq, limit);
    if (page.isEmpty()) {
      throw Documents.notFound();
    }
    return page;
  }
}
