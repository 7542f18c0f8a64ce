package dev.weft.server.app.data;

import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.User;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Subject;
import dev.weft.server.journal.Journal;
import dev.weft.server.table.Mask;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** For somebody who may add rows to a grid but not read it: its columns, and never a row. */
record BlindFeeds(Guard guard, User user, Journal journal, Scheduler scheduler) implements Feeds {
  @Override
  public Future<Catalogue> catalogue() {
    return guard.openToRows(user);
  }

  @Override
  public Future<ServerMessage.Snapshot> window(Subject subject) {
    Mask mask = guard.policy().columnsOf(user, subject.doc());
    return scheduler
        .offload(
            Scheduler.Lane.PROMPT,
            () -> journal.summary(subject.doc()).orElseThrow(Documents::notFound))
        .map(stored -> mask.over(GridKind.Summary.of(stored).columns()))
        .map(columns -> new ServerMessage.Snapshot(0, 0, 0, columns, List.of()));
  }

  @Override
  public <T> Future<T> again(Supplier<Future<T>> step) {
    return step.get();
  }

  @Override
  public Instant now() {
    return Instant.ofEpochMilli(scheduler.wallMillis());
  }
}
