package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.HistoryRead.ReadComparison;
import dev.weft.protocol.Json;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Topic;
import dev.weft.protocol.View;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.GridReads;
import dev.weft.server.grid.RulesReads;
import dev.weft.server.grid.RulesText;
import dev.weft.server.rules.Looks;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Table;
import dev.weft.server.view.Frame;
import dev.weft.server.view.Selection;
import dev.weft.server.view.ViewPlan;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is followed in one open grid. Everyone who asks for the same thing shares it. */
final class GridReaders implements Readers<Grid> {
  /** An unwatched view is kept for a while, since its next page is often asked for. */
  private static final long IDLE_VIEW_MILLIS = 30_000;

  private static final int MAX_IDLE_VIEWS = 4;
  private static final int MAX_VIEWS = 2000;

  private final DocumentStore store;
  private final Scheduler scheduler;
  private final Mask mask;
  private final Diffs diffs = new Diffs();

  /** The most recently asked for comes last. */
  private final Map<View, LiveView> views = new LinkedHashMap<>(16, 0.75f, true);

  private final Map<Subject, LiveRows> followedRows = new HashMap<>();
  private final LiveTotals totals;
  private final Room room;
  private final LiveRules rules = new LiveRules();
  private final Stylist stylist;
  private final Moments moments;
  private final Chronicle<Grid> chronicle;
  private Version<Grid> unmasked;
  private Version<Grid> version;
  private Looks looks = Looks.NONE;

  /** Handed from a commit's thread to the loop. */
  private volatile Looks prepared = Looks.NONE;

  GridReaders(
      String doc, Version<Grid> version, DocumentStore store, Scheduler scheduler, Mask mask) {
    this.mask = mask;
    this.version = masked(version, mask);
    this.store = store;
    this.scheduler = scheduler;
    totals = new LiveTotals(scheduler, () -> this.version, () -> looks);
    moments = new Moments(doc, store, mask);
    chronicle = new Chronicle<>(GridKind.INSTANCE, doc, store, scheduler);
    unmasked = version;
    room = new Room(scheduler);
    stylist = new Stylist(store.lookups(), mask);
  }

  private static Version<Grid> masked(Version<Grid> whole, Mask mask) {
    return new Version<>(whole.state().seenThrough(mask), whole.seq(), whole.tail());
  }

  @Override
  public void prepare(Version<Grid> later, boolean forReads) {
    prepared =
        stylist.looksOf(later.state().seenThrough(mask), forReads, scheduler.elapsedMillis());
  }

  @Override
  public boolean readsOtherDocuments() {
    return !looks.equals(Looks.NONE);
  }

  @Override
  public void advance(Version<Grid> whole) {
    unmasked = whole;
    Version<Grid> later = masked(whole, mask);
    boolean restyled = !looks.equals(prepared);
    if (later.seq() == version.seq() && !restyled) {
      return;
    }
    version = later;
    looks = prepared;
    if (later.state().trashed()) {
      end(Grid.IN_TRASH);
    }
    for (LiveView view : views.values()) {
      view.advance(later.seq(), later.state().table(), looks);
    }
    followedRows.values().forEach(rows -> rows.show(later, looks));
    if (restyled) {
      rules.show(later, looks);
    }
    totals.refresh();
    diffs.forget();
  }

  @Override
  public Future<byte[]> answer(Question question) {
    Version<Grid> asked = version;
    asked.state().requireInUse();
    if (question instanceof Question.Read read
        && read.read() instanceof GridRead.RulesRead aboutRules) {
      RulesReads reads =
          new RulesReads(
              asked.state().table(),
              asked.seq(),
              looks,
              () -> store.lookups().now().seenThrough(mask));
      return scheduler.offload(Scheduler.Lane.SCAN, () -> Json.bytes(reads.answer(aboutRules)));
    }
    if (question instanceof Question.Read read) {
      return scheduler.offload(
          Scheduler.Lane.SCAN,
          () -> Json.bytes(GridReads.answer(asked.state().table(), asked.seq(), read.read())));
    }
    if (question instanceof Question.Snapshot wanted) {
      return frameOf(wanted)
          .compose(
              frame ->
                  scheduler.offload(Scheduler.Lane.PROMPT, () -> Json.bytes(frame.snapshot())));
    }
    if (question instanceof Question.History history) {
      return history.read() instanceof ReadComparison read
          ? scheduler.offload(Scheduler.Lane.SCAN, () -> Json.bytes(moments.compare(read, asked)))
          : chronicle.answer(history.read(), unmasked, mask.hidden());
    }
    if (!(question instanceof Question.Rows rows)) {
      throw Refusal.invalid("A grid cannot answer that.");
    }
    Long at = rows.at();
    if (at == null || at == version.seq()) {
      return viewOf(rows.view())
          .find(rows.window())
          .compose(
              frame -> scheduler.offload(Scheduler.Lane.PROMPT, () -> Json.bytes(frame.page())));
    }
    if (at < 1 || at > version.seq()) {
      throw Refusal.invalid(
          "'at' must be from 1 to %d, the grid's last event.".formatted(version.seq()));
    }
    return scheduler.offload(
        Scheduler.Lane.SCAN, () -> Json.bytes(pastFrame(rows, at, asked).page()));
  }

  private Future<Frame> frameOf(Question.Snapshot wanted) {
    if (wanted.rows() == null) {
      return viewOf(wanted.view()).find(wanted.window());
    }
    return Future.succeededFuture(
        new LiveRows(wanted.view(), wanted.rows(), diffs).frameOf(version, looks));
  }

  private Frame pastFrame(Question.Rows rows, long seq, Version<Grid> current) {
    Grid grid = moments.at(seq, current);
    Table table = grid.table();
    ViewPlan plan = new ViewPlan(rows.view(), table);
    return new Frame(
        seq,
        table,
        plan,
        Selection.around(table, plan, rows.window(), 0),
        RulesText.looksOf(grid, store.lookups().now(), mask));
  }

  @Override
  public void watch(Subject subject, Feed feed) {
    version.state().requireInUse();
    Topic topic = subject.topic();
    if (topic instanceof Topic.TotalsTopic asked) {
      totals.watch(
          new GridRead.ReadTotals(subject.view(), asked.columns(), asked.offset(), asked.limit()),
          feed);
    } else if (topic instanceof Topic.RowsTopic asked) {
      requireRoom(followedRows, subject);
      LiveRows rows =
          followedRows.computeIfAbsent(
              subject, first -> new LiveRows(subject.view(), asked.rows(), diffs));
      rows.window().join(feed, version.seq());
      rows.show(version, looks);
    } else if (topic instanceof Topic.RulesTopic) {
      rules.watch(feed, version, looks);
    } else if (topic instanceof Topic.PresenceTopic) {
      room.watch(feed);
    } else {
      viewOf(subject.view()).watch(subject.window(), feed);
    }
  }

  @Override
  public void report(String node, List<Presence> tabs) {
    room.report(node, tabs.stream().map(this::outOfHiddenColumns).toList());
  }

  private Presence outOfHiddenColumns(Presence tab) {
    boolean inHidden =
        Stream.concat(Stream.ofNullable(tab.cursor()), Stream.ofNullable(tab.corner()))
            .anyMatch(cell -> mask.hidden().contains(cell.column()));
    return inHidden ? new Presence(tab.user(), tab.tab(), null, null, false) : tab;
  }

  @Override
  public void end(Problem problem) {
    views.values().forEach(view -> view.end(problem));
    views.clear();
    followedRows.values().forEach(rows -> rows.window().end(problem));
    followedRows.clear();
    totals.end(problem);
    rules.end(problem);
    room.end(problem);
  }

  @Override
  public void tick() {
    room.tick();
    moments.forgetOld();
    totals.refresh();
    followedRows.values().removeIf(rows -> rows.window().isGone());
    followedRows.values().forEach(rows -> rows.window().tick());
    views.values().forEach(LiveView::tick);
    long idle = views.values().stream().filter(view -> !view.isBusy()).count();
    long now = scheduler.elapsedMillis();
    for (Iterator<LiveView> oldestFirst = views.values().iterator(); oldestFirst.hasNext(); ) {
      LiveView view = oldestFirst.next();
      if (!view.isBusy()
          && (idle-- > MAX_IDLE_VIEWS || now - view.askedMillis() > IDLE_VIEW_MILLIS)) {
        oldestFirst.remove();
      }
    }
  }

  @Override
  public boolean isBusy() {
    return room.isBusy()
        || totals.isBusy()
        || rules.isBusy()
        || !followedRows.isEmpty()
        || views.values().stream().anyMatch(LiveView::isBusy);
  }

  private static <K> void requireRoom(Map<K, ?> open, K wanted) {
    if (open.size() >= MAX_VIEWS && !open.containsKey(wanted)) {
      throw new Refusal(
          Code.RATE_LIMITED,
          "This grid has %d different views open. Try again later.".formatted(MAX_VIEWS));
    }
  }

  private LiveView viewOf(View view) {
    requireRoom(views, view);
    return views.computeIfAbsent(
        view,
        first ->
            new LiveView(view, version.seq(), version.state().table(), looks, scheduler, diffs));
  }
}
