package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.List;

/** Simple events that follow each other, and the table that they have led to so far. */
final class Changes {
  private final BlobStore blobs;
  private final List<GridEvent> events = new ArrayList<>();
  private Table table;
  private int applied;

  Changes(Table table, BlobStore blobs) {
    this.table = table;
    this.blobs = blobs;
  }

  void add(GridEvent event) {
    events.add(event);
  }

  /** Events are applied only when this is asked for, which after the last it seldom is. */
  Table table() {
    while (applied < events.size()) {
      table = GridEvolver.apply(table, events.get(applied++), blobs);
    }
    return table;
  }

  List<GridEvent> events() {
    return List.copyOf(events);
  }
}
