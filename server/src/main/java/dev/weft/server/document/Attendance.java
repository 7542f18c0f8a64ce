package dev.weft.server.document;

import dev.weft.protocol.Limits;
import dev.weft.protocol.Presence;
import dev.weft.server.cluster.Placement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tabs on this node that show themselves to others, reported to each grid's {@link Room}. */
public final class Attendance {
  private static final long REPORT_MILLIS = Room.LEASE_MILLIS / 4;

  private static final class Local {
    final Map<Seat, Presence> tabs = new LinkedHashMap<>();
    long dueMillis;
  }

  private final Link link;
  private final Placement placement;
  private final Scheduler scheduler;
  private final Map<String, Local> byDoc = new HashMap<>();

  Attendance(Link link, Placement placement, Scheduler scheduler) {
    this.link = link;
    this.placement = placement;
    this.scheduler = scheduler;
  }

  /** Nobody sees it until it shows something. */
  public Seat seatIn(String doc) {
    return new Seat(doc);
  }

  /** However often tabs change, a grid's owner hears from this node once a tick at most. */
  void tick(boolean placementChanged) {
    long now = scheduler.elapsedMillis();
    byDoc.forEach(
        (doc, local) -> {
          if (placementChanged || now >= local.dueMillis) {
            local.dueMillis = now + REPORT_MILLIS;
            List<Presence> tabs = local.tabs.values().stream().limit(Limits.TABS_PRESENT).toList();
            link.send(placement.ownerOf(doc), new Wire.Present(doc, tabs));
          }
        });
    byDoc.values().removeIf(local -> local.tabs.isEmpty());
  }

  /** One tab's place in one grid. */
  public final class Seat {
    private final String doc;

    private Seat(String doc) {
      this.doc = doc;
    }

    public void show(Presence presence) {
      Local local = byDoc.computeIfAbsent(doc, first -> new Local());
      if (!presence.equals(local.tabs.put(this, presence))) {
        local.dueMillis = Long.MIN_VALUE;
      }
    }

    public void hide() {
      Local local = byDoc.get(doc);
      if (local != null && local.tabs.remove(this) != null) {
        local.dueMillis = Long.MIN_VALUE;
      }
    }
  }
}
