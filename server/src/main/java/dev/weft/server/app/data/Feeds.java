package dev.weft.server.app.data;

import dev.weft.protocol.Json;
import dev.weft.protocol.ServerMessage.Snapshot;
import dev.weft.protocol.Topic;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Question;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Subject;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** Where a read gets what it is made of. The same code then serves one read and a live one. */
interface Feeds {
  Future<Catalogue> catalogue();

  Future<Snapshot> window(Subject subject);

  /** Repeats a step whose windows turned out to be of different moments. */
  <T> Future<T> again(Supplier<Future<T>> step);

  Instant now();

  default Future<Snapshot> rows(String grid, List<Long> rows) {
    return window(new Subject(grid, View.ALL, Window.FIRST, new Topic.RowsTopic(rows)));
  }

  /** Asks the owners, whose answers see every command that has been acknowledged. */
  record Asked(Guard guard, User user, Scheduler scheduler) implements Feeds {
    @Override
    public Future<Catalogue> catalogue() {
      return guard.catalogue(user);
    }

    @Override
    public Future<Snapshot> window(Subject subject) {
      List<Long> rows = subject.topic() instanceof Topic.RowsTopic topic ? topic.rows() : null;
      return guard
          .ask(user, subject.doc(), new Question.Snapshot(subject.view(), subject.window(), rows))
          .map(json -> Json.read(json, Snapshot.class));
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
}
