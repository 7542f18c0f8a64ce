package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Topic;
import dev.weft.server.form.Draft;
import io.vertx.core.Future;
import java.util.List;

/** A draft is small, so its subscribers, who are all sessions of apps, get all of it each time. */
final class DraftReaders implements Readers<Draft> {
  private record Whole(String id, Draft draft) {}

  private final String doc;
  private final Room room;
  private final Audience audience = new Audience();
  private Version<Draft> version;

  DraftReaders(String doc, Version<Draft> version, Room room) {
    this.doc = doc;
    this.version = version;
    this.room = room;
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
}
