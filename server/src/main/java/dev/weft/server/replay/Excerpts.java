package dev.weft.server.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import dev.weft.server.document.GridKind;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.UndoLists;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.MemoryBlobs;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Cuts out of a grid's log what a replay of its sessions needs. It blocks. */
final class Excerpts {
  private static final long MAX_BYTES = 128 << 20;

  private final Archive archive;
  private final String grid;
  private final MemoryBlobs blobs = new MemoryBlobs();
  private final List<ObjectNode> events = new ArrayList<>();
  private long fromSeq = Long.MAX_VALUE;
  private long toSeq;
  private long bytes;

  private Excerpts(Archive archive, String grid) {
    this.archive = archive;
    this.grid = grid;
  }

  /** By grid. One that the sessions sent no command to has none. */
  static Map<String, Trace.GridExcerpt> around(
      List<Trace.RecordedSession> sessions, Archive archive) {
    Map<String, Excerpts> byGrid = new TreeMap<>();
    for (Trace.RecordedSession session : sessions) {
      String grid = session.info().grid();
      if (grid != null) {
        for (Attempt attempt : Attempt.in(session)) {
          byGrid
              .computeIfAbsent(grid, first -> new Excerpts(archive, grid))
              .cover(attempt, session.info().user().id());
        }
      }
    }
    Map<String, Trace.GridExcerpt> excerpts = new TreeMap<>();
    byGrid.forEach((grid, each) -> excerpts.put(grid, each.cut()));
    return excerpts;
  }

  private void cover(Attempt attempt, String user) {
    long before =
        attempt.isAccepted() ? attempt.seq() - 1 : archive.seqAt(grid, attempt.earliestMillis());
    long after = attempt.isAccepted() ? attempt.seq() : archive.seqAt(grid, attempt.latestMillis());
    long earliest = Math.min(before, reachOf(attempt.sent().command(), user, before));
    fromSeq = Math.max(1, Math.min(fromSeq, earliest));
    toSeq = Math.max(toSeq, after);
  }

  /** The earliest state that a command looks back to. */
  private long reachOf(GridCommand command, String user, long seq) {
    if (command instanceof GridCommand.Restore restore) {
      return restore.to();
    }
    boolean isUndo = command instanceof GridCommand.Undo;
    if (!isUndo && !(command instanceof GridCommand.Redo)) {
      return seq;
    }
    UndoLists.Lists lists = archive.gridAt(grid, seq).undo().all().get(user);
    List<Long> changes = lists == null ? List.of() : isUndo ? lists.undo() : lists.redo();
    return changes.isEmpty() ? seq : changes.get(changes.size() - 1) - 1;
  }

  private Trace.GridExcerpt cut() {
    Grid first = archive.gridAt(grid, fromSeq);
    count(first.table().sizeBytes());
    String state = blobs.put(first.save(blobs));
    archive.store().forEachEvent(grid, fromSeq, toSeq, this::add);
    Map<String, String> encoded = new TreeMap<>();
    blobs
        .all()
        .forEach((name, blob) -> encoded.put(name, Base64.getEncoder().encodeToString(blob)));
    return new Trace.GridExcerpt(fromSeq, state, encoded, events);
  }

  private void add(StoredEvent event) {
    BlobStore stored = archive.store().blobs(grid);
    for (String name : GridKind.INSTANCE.blobsOf(event.event(), stored)) {
      if (!blobs.all().containsKey(name)) {
        byte[] blob = stored.get(name);
        count(blob.length);
        blobs.put(blob);
      }
    }
    // As a tree, an event takes some ten times the room of its text.
    count(10L * event.body().length());
    events.add(event.toJson());
  }

  private void count(long more) {
    bytes += more;
    if (bytes > MAX_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE,
          "The grid and its events %d to %d are too much to go with these sessions. Choose fewer, or check the grid with weft verify."
              .formatted(fromSeq, toSeq));
    }
  }
}
