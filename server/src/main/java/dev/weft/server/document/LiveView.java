package dev.weft.server.document;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.rules.Looks;
import dev.weft.server.table.Table;
import dev.weft.server.view.Frame;
import dev.weft.server.view.Selection;
import dev.weft.server.view.Slice;
import dev.weft.server.view.ViewPlan;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One view of an open grid, with its windows and waiting reads.
 *
 * <p>It holds a {@link Slice} around each window and moves them along with every commit. Only when
 * no slice covers a window does it scan, on another thread and on a version that cannot change, so
 * edits go on meanwhile. The result then catches up with them in one step.
 */
final class LiveView {
  /** Rows kept on each side of a window, so that scrolling and edits seldom need a scan. */
  private static final int MARGIN_ROWS = 1000;

  private record Read(Window window, long atLeastSeq, Promise<Frame> found) {}

  private final View view;
  private final Scheduler scheduler;
  private final Diffs diffs;
  private final Map<Window, LiveWindow> windows = new LinkedHashMap<>();
  private final List<Read> reads = new ArrayList<>();
  private final List<Slice> slices = new ArrayList<>();

  private long seq;
  private Table table;
  private Looks looks;
  private @Nullable ViewPlan plan;
  private boolean scanning;
  private long askedMillis;

  LiveView(View view, long seq, Table table, Looks looks, Scheduler scheduler, Diffs diffs) {
    this.looks = looks;
    this.view = view;
    this.seq = seq;
    this.table = table;
    this.scheduler = scheduler;
    this.diffs = diffs;
  }

  Future<Frame> find(Window window) {
    askedMillis = scheduler.elapsedMillis();
    Read read = new Read(window, seq, Promise.promise());
    reads.add(read);
    serve();
    return read.found().future();
  }

  void watch(Window window, Feed feed) {
    askedMillis = scheduler.elapsedMillis();
    windows.computeIfAbsent(window, first -> new LiveWindow(diffs)).join(feed, seq);
    serve();
  }

  void advance(long laterSeq, Table later, Looks laterLooks) {
    Table earlier = table;
    seq = laterSeq;
    table = later;
    looks = laterLooks;
    plan = plan != null && plan.fits(later) ? plan : null;
    List<Slice> old = List.copyOf(slices);
    slices.clear();
    old.forEach(slice -> keepCurrent(slice, earlier));
    serve();
  }

  void tick() {
    windows.values().removeIf(LiveWindow::isGone);
    windows.values().forEach(LiveWindow::tick);
    // The newest slice stays in any case, for the reader who is paging through the view.
    if (slices.size() > 1) {
      slices
          .subList(0, slices.size() - 1)
          .removeIf(slice -> windows.keySet().stream().noneMatch(w -> isSourceOf(w, slice)));
    }
  }

  boolean isBusy() {
    return !windows.isEmpty() || !reads.isEmpty();
  }

  long askedMillis() {
    return askedMillis;
  }

  @SuppressWarnings("ReferenceEquality") // Of two equal slices, one is enough.
  private boolean isSourceOf(Window window, Slice slice) {
    return covering(window) == slice;
  }

  private @Nullable Slice covering(Window window) {
    for (Slice slice : slices) {
      if (slice.covers(window)) {
        return slice;
      }
    }
    return null;
  }

  private void keepCurrent(Slice slice, Table itsTable) {
    Slice current = plan == null ? null : slice.follow(diffs.between(itsTable, table), plan);
    if (current != null) {
      slices.add(current);
    }
  }

  /** Shows every window that can be shown now, and scans for the one that has waited longest. */
  private void serve() {
    try {
      if (plan == null && !ViewPlan.hasFilter(view)) {
        plan = new ViewPlan(view, table);
      }
      offer(this::currentFrame);
    } catch (RuntimeException failure) {
      failAll(failure);
    }
    if (!scanning) {
      longestWaiting().ifPresent(this::scan);
    }
  }

  private @Nullable Frame currentFrame(Window window) {
    if (plan == null) {
      return null;
    }
    Slice slice = plan.isPlain() ? Selection.around(table, plan, window, 0) : covering(window);
    return slice == null ? null : new Frame(seq, table, plan, slice.cut(window), looks);
  }

  private void offer(Function<Window, @Nullable Frame> frames) {
    windows.forEach(
        (window, live) -> {
          Frame frame = live.isSettledAt(seq, looks) ? null : frames.apply(window);
          if (frame != null) {
            live.show(frame);
          }
        });
    reads.removeIf(
        read -> {
          Frame frame = frames.apply(read.window());
          return frame != null
              && frame.seq() >= read.atLeastSeq()
              && read.found().tryComplete(frame);
        });
  }

  private Optional<Window> longestWaiting() {
    Window found = reads.isEmpty() ? null : reads.get(0).window();
    long oldestSeq = reads.isEmpty() ? seq : reads.get(0).atLeastSeq();
    for (Map.Entry<Window, LiveWindow> entry : windows.entrySet()) {
      if (entry.getValue().shownSeq() < oldestSeq && !entry.getValue().isGone()) {
        oldestSeq = entry.getValue().shownSeq();
        found = entry.getKey();
      }
    }
    return Optional.ofNullable(found);
  }

  private void scan(Window window) {
    scanning = true;
    long scannedSeq = seq;
    Table scanned = table;
    Looks scannedLooks = looks;
    ViewPlan known = plan;
    scheduler
        .offload(
            Scheduler.Lane.SCAN,
            () -> {
              ViewPlan used = known == null ? new ViewPlan(view, scanned) : known;
              return new Frame(
                  scannedSeq,
                  scanned,
                  used,
                  Selection.around(scanned, used, window, MARGIN_ROWS),
                  scannedLooks);
            })
        .onComplete(
            attempt -> {
              scanning = false;
              if (attempt.succeeded()) {
                // A preset or another grid may have changed meanwhile, with no event here.
                adopt(attempt.result().withLooks(scannedSeq == seq ? looks : scannedLooks));
              } else if (scanned.infos().equals(table.infos())) {
                failAll(attempt.cause());
              }
              serve();
            });
  }

  private void adopt(Frame scanned) {
    // Shown as found first: were the table to change faster than it is scanned, nothing else would
    // be.
    Slice slice = scanned.slice();
    offer(window -> slice.covers(window) ? scanned.withSlice(slice.cut(window)) : null);
    if (scanned.plan().fits(table)) {
      plan = scanned.plan();
      keepCurrent(slice, scanned.table());
    }
  }

  private void failAll(Throwable failure) {
    end(Problems.of(failure));
  }

  void end(Problem problem) {
    windows.values().forEach(window -> window.end(problem));
    windows.clear();
    reads.forEach(read -> read.found().fail(new Refusal(problem)));
    reads.clear();
  }
}
