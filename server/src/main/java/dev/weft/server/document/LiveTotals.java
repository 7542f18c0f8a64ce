package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridAnswer.TotalsAnswer;
import dev.weft.protocol.GridRead.ReadTotals;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.GridReads;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.TotalTexts;
import dev.weft.server.table.Table;
import dev.weft.server.view.Frame;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The totals that one grid's subscribers follow. Everyone who asks for the same ones shares them.
 * One pass runs at a time, off the loop, and totals that take long are refreshed less often.
 */
final class LiveTotals {
  private static final int MAX_TOTALS = 2000;
  private static final long MIN_PAUSE_MILLIS = 200;
  private static final int PAUSE_PER_PASS = 4;

  private static final class Followed {
    final ReadTotals read;
    final Audience audience = new Audience();
    @Nullable TotalsAnswer shown;
    Looks shownLooks = Looks.NONE;
    long dueMillis = Long.MIN_VALUE;

    Followed(ReadTotals read) {
      this.read = read;
    }

    long shownSeq() {
      return shown == null ? -1 : shown.seq();
    }
  }

  private final Scheduler scheduler;
  private final Supplier<Version<Grid>> current;
  private final Supplier<Looks> currentLooks;
  private final Map<ReadTotals, Followed> followed = new LinkedHashMap<>();
  private boolean scanning;

  LiveTotals(Scheduler scheduler, Supplier<Version<Grid>> current, Supplier<Looks> currentLooks) {
    this.currentLooks = currentLooks;
    this.scheduler = scheduler;
    this.current = current;
  }

  void watch(ReadTotals read, Feed feed) {
    if (followed.size() >= MAX_TOTALS && !followed.containsKey(read)) {
      throw new Refusal(
          Code.RATE_LIMITED,
          "This grid has %d different totals open. Try again later.".formatted(MAX_TOTALS));
    }
    Followed totals = followed.computeIfAbsent(read, Followed::new);
    totals.audience.join(feed, current.get().seq());
    welcome(totals);
    refresh();
  }

  /** Starts a pass for the totals that are furthest behind, if any are due. */
  void refresh() {
    if (scanning || followed.isEmpty()) {
      return;
    }
    followed.values().removeIf(totals -> totals.audience.isGone());
    long now = scheduler.elapsedMillis();
    followed.values().stream()
        .filter(totals -> isBehind(totals) && now >= totals.dueMillis)
        .min(Comparator.comparingLong(Followed::shownSeq))
        .ifPresent(this::scan);
  }

  boolean isBusy() {
    return !followed.isEmpty();
  }

  void end(Problem problem) {
    followed.values().forEach(totals -> totals.audience.end(problem));
    followed.clear();
  }

  private boolean isBehind(Followed totals) {
    return totals.shownSeq() < current.get().seq() || !totals.shownLooks.equals(currentLooks.get());
  }

  private void scan(Followed totals) {
    scanning = true;
    Looks looks = currentLooks.get();
    Version<Grid> version = current.get();
    long startedMillis = scheduler.elapsedMillis();
    scheduler
        .offload(Scheduler.Lane.SCAN, () -> count(totals.read, version, looks))
        .onComplete(
            attempt -> {
              scanning = false;
              long now = scheduler.elapsedMillis();
              totals.dueMillis =
                  now + Math.max(MIN_PAUSE_MILLIS, PAUSE_PER_PASS * (now - startedMillis));
              if (attempt.succeeded()) {
                totals.shownLooks = looks;
                show(totals, attempt.result());
              } else {
                totals.audience.end(Problems.of(attempt.cause()));
              }
              refresh();
            });
  }

  private static TotalsAnswer count(ReadTotals read, Version<Grid> version, Looks looks) {
    Table table = version.state().table();
    return TotalTexts.add(
        (TotalsAnswer) GridReads.answer(table, version.seq(), read), table, looks);
  }

  private static void show(Followed totals, TotalsAnswer answer) {
    TotalsAnswer earlier = totals.shown;
    totals.shown = answer;
    if (earlier != null
        && (earlier.rowCount() != answer.rowCount()
            || !earlier.columns().equals(answer.columns()))) {
      totals.audience.publish(answer.seq(), messageOf(answer));
    }
    welcome(totals);
  }

  private static void welcome(Followed totals) {
    TotalsAnswer answer = totals.shown;
    if (answer != null) {
      totals.audience.welcome(answer.seq(), () -> messageOf(answer));
    }
  }

  private static ServerMessage messageOf(TotalsAnswer answer) {
    return new ServerMessage.Totals(
        Frame.ANY_SUB, answer.seq(), answer.rowCount(), answer.columns());
  }
}
