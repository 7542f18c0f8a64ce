package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.HistoryRead.ReadComparison;
import dev.weft.protocol.Json;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Topic;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftPast;
import dev.weft.server.grid.Past;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;

/** A draft is small, so its subscribers, who are all sessions of apps, get all of it each time. */
final class DraftReaders implements Readers<Draft> {
  private record Whole(String id, Draft draft) {}

  private final String doc;
  private final DocumentStore store;
  private final Scheduler scheduler;
  private final Room room;
  private final Audience audience = new Audience();
  private Version<Draft> version;

  DraftReaders(String doc, Version<Draft> version, DocumentStore store, Scheduler scheduler) {
    this.doc = doc;
    this.version = version;
    this.store = store;
    this.scheduler = scheduler;
    room = new Room(scheduler);
  }

  @Override
  public void advance(Version<Draft> later) {
    boolean changed = later.seq() != version.seq();
    version = later;
    if (changed && !audience.isGone()) {
      audience.publish(version.seq(), new Whole(doc, version.state()));
    }
  }

  @Override
  public Future<byte[]> answer(Question question) {
    if (question instanceof Question.History history
        && history.read() instanceof ReadComparison read) {
      long last = version.seq();
      Past.requireEvent("from", read.from(), last);
      Past.requireEvent("to", read.to(), last);
      return scheduler.offload(
          Scheduler.Lane.SCAN,
          () -> Json.bytes(DraftPast.compare(at(read.from()), at(read.to()), read, last)));
    }
    if (question instanceof Question.History history) {
      return new Chronicle<>(DraftKind.INSTANCE, doc, store, scheduler)
          .answer(history.read(), version, Set.of());
    }
    return question instanceof Question.WholeDraft
        ? Future.succeededFuture(Json.bytes(version.state()))
        : Future.failedFuture(new Refusal(Code.NOT_FOUND, "There is no grid with that id."));
  }

  @Override
  public void watch(Subject subject, Feed feed) {
    if (subject.topic() instanceof Topic.PresenceTopic) {
      room.watch(feed);
    } else {
      audience.join(feed, version.seq());
      audience.welcome(version.seq(), () -> new Whole(doc, version.state()));
    }
  }

  @Override
  public void report(String node, List<Presence> tabs) {
    room.report(node, tabs);
  }

  @Override
  public void end(Problem problem) {
    audience.end(problem);
    room.end(problem);
  }

  @Override
  public void tick() {
    room.tick();
  }

  @Override
  public boolean isBusy() {
    return !audience.isGone() || room.isBusy();
  }

  private Draft at(long seq) {
    return store.loadAt(DraftKind.INSTANCE, doc, seq).state();
  }
}
