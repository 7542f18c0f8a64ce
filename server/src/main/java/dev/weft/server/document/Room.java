package dev.weft.server.document;

import dev.weft.protocol.Limits;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.view.Frame;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Who has one grid open, at its owner. Each node reports all its tabs again and again, so a lost
 * report, a dead node and a move of the grid are all put right by waiting.
 */
final class Room {
  static final long LEASE_MILLIS = 6000;

  /** Everyone gets the whole list, so a fuller room is told less often. */
  private static final long PAUSE_MILLIS_PER_TAB = 10;

  private record Report(List<Presence> tabs, long heardMillis) {}

  private record Tab(String user, String id) {}

  private final Scheduler scheduler;
  private final Audience audience = new Audience();

  /** By node, with the one that changed last at the end. */
  private final Map<String, Report> reports = new LinkedHashMap<>();

  private List<Presence> shown = List.of();
  private long dueMillis = Long.MIN_VALUE;

  Room(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  void watch(Feed feed) {
    // Presence is outside the log, so its messages have no seq to wait for.
    audience.join(feed, 0);
    audience.welcome(0, this::message);
  }

  void report(String node, List<Presence> tabs) {
    Report earlier = reports.get(node);
    if (earlier != null && !earlier.tabs().equals(tabs)) {
      reports.remove(node);
    }
    reports.put(node, new Report(tabs, scheduler.elapsedMillis()));
    tick();
  }

  void tick() {
    long now = scheduler.elapsedMillis();
    if (now < dueMillis || (reports.isEmpty() && shown.isEmpty())) {
      return;
    }
    reports.values().removeIf(report -> now - report.heardMillis() > LEASE_MILLIS);
    List<Presence> present = present();
    if (!present.equals(shown)) {
      shown = present;
      dueMillis = now + PAUSE_MILLIS_PER_TAB * present.size();
      audience.publish(0, message());
    }
  }

  boolean isBusy() {
    return !audience.isGone();
  }

  void end(Problem problem) {
    audience.end(problem);
  }

  /** A tab that has reconnected may be reported twice for a while. The later report counts. */
  private List<Presence> present() {
    Map<Tab, Presence> tabs = new TreeMap<>(Comparator.comparing(Tab::user).thenComparing(Tab::id));
    for (Report report : reports.values()) {
      report.tabs().forEach(tab -> tabs.put(new Tab(tab.user().id(), tab.tab()), tab));
    }
    return tabs.values().stream().limit(Limits.TABS_PRESENT).toList();
  }

  private ServerMessage message() {
    return new ServerMessage.Presences(Frame.ANY_SUB, shown);
  }
}
