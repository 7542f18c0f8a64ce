package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.server.cluster.Placement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * A node's subscriptions. Those to one subject share one feed from its owner, so a diff crosses to
 * the node once.
 *
 * <p>There is one cure for every fault. When a feed has a gap, its owner has forgotten it or the
 * document has moved, a new feed replaces it and its subscribers start again from a snapshot.
 */
final class Subscriptions {
  private static final long RENEW_MILLIS = 1000;
  private static final long ASK_AGAIN_MILLIS = 2000;

  private enum State {
    JOINING,
    CURRENT,
    STALLED
  }

  private final Link link;
  private final Placement placement;
  private final Scheduler scheduler;
  private final Metrics metrics;
  private final Map<Subject, Shared> bySubject = new LinkedHashMap<>();
  private final Map<Long, Shared> byFeed = new HashMap<>();
  private long lastFeed;
  private long nextRenewMillis;

  Subscriptions(Link link, Placement placement, Scheduler scheduler, Metrics metrics) {
    this.link = link;
    this.placement = placement;
    this.scheduler = scheduler;
    this.metrics = metrics;
    nextRenewMillis = scheduler.elapsedMillis();
  }

  Subscription add(Subject subject, Subscriber subscriber) {
    Shared shared = bySubject.computeIfAbsent(subject, Shared::new);
    Member member = new Member(shared, subscriber);
    shared.members.add(member);
    shared.askForSnapshot();
    return member;
  }

  void receive(Wire message) {
    if (message instanceof Wire.Update update) {
      withFeed(update.feed(), shared -> shared.apply(update));
    } else if (message instanceof Wire.Ended ended) {
      withFeed(ended.feed(), shared -> shared.end(ended.problem()));
    } else if (message instanceof Wire.Renewed renewed) {
      for (int i = 0; i < renewed.feeds().length; i++) {
        long serial = renewed.serials()[i];
        withFeed(renewed.feeds()[i], shared -> shared.compareSerial(serial));
      }
    }
  }

  void tick(boolean placementChanged) {
    long now = scheduler.elapsedMillis();
    if (!placementChanged && now < nextRenewMillis) {
      return;
    }
    nextRenewMillis = now + RENEW_MILLIS;
    Map<String, LongStream.Builder> feedsByNode = new LinkedHashMap<>();
    for (Shared shared : bySubject.values()) {
      if (placementChanged && !placement.ownerOf(shared.subject.doc()).equals(shared.node)) {
        shared.restart();
      } else if (shared.asked && now - shared.askedMillis >= ASK_AGAIN_MILLIS) {
        shared.sendWatch();
      }
      feedsByNode.computeIfAbsent(shared.node, node -> LongStream.builder()).add(shared.feed);
    }
    feedsByNode.forEach((node, feeds) -> link.send(node, new Wire.Renew(feeds.build().toArray())));
  }

  private void withFeed(long feed, Consumer<Shared> action) {
    Shared shared = byFeed.get(feed);
    if (shared != null) {
      action.accept(shared);
    }
  }

  /** This node's end of a {@link Feed}. */
  private final class Shared {
    private final Subject subject;
    private final Set<Member> members = new LinkedHashSet<>();
    private long feed;
    private String node = "";
    private long serial;
    private long seq;
    private boolean asked;
    private long askedMillis;

    Shared(Subject subject) {
      this.subject = subject;
      open();
    }

    private void open() {
      feed = ++lastFeed;
      node = placement.ownerOf(subject.doc());
      serial = Wire.Renewed.NO_SERIAL;
      byFeed.put(feed, this);
    }

    private void close() {
      byFeed.remove(feed);
      link.send(node, new Wire.Unwatch(feed));
    }

    void askForSnapshot() {
      if (!asked) {
        sendWatch();
      }
    }

    void sendWatch() {
      asked = true;
      askedMillis = scheduler.elapsedMillis();
      link.send(node, new Wire.Watch(feed, subject));
    }

    void restart() {
      reopen();
      sendWatch();
    }

    private void reopen() {
      close();
      open();
      for (Member member : members) {
        member.state = member.state == State.STALLED ? State.STALLED : State.JOINING;
      }
    }

    void apply(Wire.Update update) {
      boolean follows =
          serial == Wire.Renewed.NO_SERIAL ? update.forJoiners() : update.serial() == serial + 1;
      if (!follows || update.seq() < seq) {
        restart();
        return;
      }
      metrics.frameReceived();
      serial = update.serial();
      seq = update.seq();
      asked &= !update.forJoiners();
      State addressed = update.forJoiners() ? State.JOINING : State.CURRENT;
      for (Member member : members) {
        if (member.state == addressed) {
          member.state = member.subscriber.deliver(update.json()) ? State.CURRENT : State.STALLED;
        }
      }
    }

    /** The owner's count travels behind its updates, so a difference means that one was lost. */
    void compareSerial(long ownersSerial) {
      if (ownersSerial != serial) {
        restart();
      }
    }

    void end(Problem problem) {
      if (problem.code() == Code.UNAVAILABLE) {
        // Subscribers keep what they have, and a later tick asks again.
        reopen();
        asked = true;
        askedMillis = scheduler.elapsedMillis() - ASK_AGAIN_MILLIS;
        return;
      }
      List<Member> ended = List.copyOf(members);
      ended.forEach(Member::cancel);
      ended.forEach(member -> member.subscriber.end(problem));
    }
  }

  private final class Member implements Subscription {
    private final Shared shared;
    private final Subscriber subscriber;
    private State state = State.JOINING;

    Member(Shared shared, Subscriber subscriber) {
      this.shared = shared;
      this.subscriber = subscriber;
    }

    @Override
    public void resume() {
      if (state == State.STALLED && shared.members.contains(this)) {
        state = State.JOINING;
        shared.askForSnapshot();
      }
    }

    @Override
    public void cancel() {
      if (shared.members.remove(this) && shared.members.isEmpty()) {
        bySubject.remove(shared.subject);
        shared.close();
      }
    }
  }
}
