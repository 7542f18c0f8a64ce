package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.View;
import dev.weft.server.grid.Grid;
import dev.weft.server.table.Table;
import dev.weft.server.view.Frame;
import dev.weft.server.view.Selection;
import dev.weft.server.view.ViewPlan;
import io.vertx.core.Future;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The live views of one open grid. Everyone who asks for the same view shares one. */
final class GridReaders implements Readers<Grid> {
  /** An unwatched view is kept for a while, since its next page is often asked for. */
  private static final long IDLE_VIEW_MILLIS = 30_000;

  private static final int MAX_IDLE_VIEWS = 4;
  private static final int MAX_VIEWS = 2000;

  private final String doc;
  private final DocumentStore store;
  private final Scheduler scheduler;
  private final Diffs diffs = new Diffs();

  /** The most recently asked for comes last. */
  private final Map<View, LiveView> views = new LinkedHashMap<>(16, 0.75f, true);

  private Version<Grid> version;

  GridReaders(String doc, Version<Grid> version, DocumentStore store, Scheduler scheduler) {
    this.doc = doc;
    this.version = version;
    this.store = store;
    this.scheduler = scheduler;
  }

  @Override
  public void advance(Version<Grid> later) {
    version = later;
    for (LiveView view : views.values()) {
      view.advance(later.seq(), later.state().table());
    }
    diffs.forget();
  }

  @Override
  public Future<byte[]> answer(Question question) {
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
    return scheduler.offload(Scheduler.Lane.SCAN, () -> Json.bytes(pastFrame(rows, at).page()));
  }

  private Frame pastFrame(Question.Rows rows, long seq) {
    Table table = store.loadAt(GridKind.INSTANCE, doc, seq).state().table();
    ViewPlan plan = new ViewPlan(rows.view(), table);
    return new Frame(seq, table, plan, Selection.around(table, plan, rows.window(), 0));
  }

  @Override
  public void watch(Subject subject, Feed feed) {
    viewOf(subject.view()).watch(subject.window(), feed);
  }

  @Override
  public void tick() {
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
    return views.values().stream().anyMatch(LiveView::isBusy);
  }

  private LiveView viewOf(View view) {
    if (views.size() >= MAX_VIEWS && !views.containsKey(view)) {
      throw new Refusal(
          Code.RATE_LIMITED,
          "This grid has %d different views open. Try again later.".formatted(MAX_VIEWS));
    }
    return views.computeIfAbsent(
        view,
        first -> new LiveView(view, version.seq(), version.state().table(), scheduler, diffs));
  }
}
