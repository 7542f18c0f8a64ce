package dev.weft.server.document;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Mask;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readers of one open document: those who see all of it, and a set for each mask in use. So
 * views are shared among everyone who may see the same, and among nobody else.
 */
final class ReadersByMask<S> {
  private static final long IDLE_MILLIS = 30_000;

  private record Masked<S>(Readers<S> readers, long usedMillis) {}

  private final Readers<S> whole;
  private final Scheduler scheduler;
  private final BiFunction<Version<S>, Mask, @Nullable Readers<S>> create;

  /** A commit's thread adds to it, and the loop removes. */
  private final Map<Mask, Masked<S>> masked = new ConcurrentHashMap<>();

  ReadersByMask(
      Kind<S> kind, String doc, Version<S> first, DocumentStore store, Scheduler scheduler) {
    this.scheduler = scheduler;
    whole = kind.readers(doc, first, store, scheduler);
    create = (version, mask) -> kind.maskedReaders(doc, version, store, scheduler, mask);
  }

  /** See {@link Readers#prepare}. {@code wanted} are the masks of the reads that wait. */
  void prepare(Version<S> version, Set<Mask> wanted) {
    boolean forReads = !wanted.isEmpty();
    for (Mask mask : wanted) {
      if (!mask.isNone()) {
        masked.compute(mask, (same, known) -> touched(known, version, mask));
      }
    }
    all().forEach(readers -> readers.prepare(version, forReads));
  }

  private Masked<S> touched(@Nullable Masked<S> known, Version<S> version, Mask mask) {
    Readers<S> readers = known == null ? create.apply(version, mask) : known.readers();
    return new Masked<>(requireNonNullElse(readers, whole), scheduler.elapsedMillis());
  }

  /** The mask must have been among those last prepared. */
  Readers<S> of(Mask mask) {
    Masked<S> found = masked.get(mask);
    if (found == null && !mask.isNone()) {
      throw new Refusal(Code.UNAVAILABLE, "The document took too long to open. Try again.");
    }
    return found == null ? whole : found.readers();
  }

  List<Readers<S>> all() {
    if (masked.isEmpty()) {
      return List.of(whole);
    }
    return Stream.concat(Stream.of(whole), masked.values().stream().map(Masked::readers))
        .distinct()
        .toList();
  }

  void tick() {
    all().forEach(Readers::tick);
    long now = scheduler.elapsedMillis();
    masked.forEach(
        (mask, entry) -> {
          if (now - entry.usedMillis() > IDLE_MILLIS && !entry.readers().isBusy()) {
            masked.remove(mask, entry);
          }
        });
  }

  boolean isBusy() {
    return all().stream().anyMatch(Readers::isBusy);
  }
}
