package dev.weft.server.document;

import static java.util.Objects.requireNonNull;

import dev.weft.server.table.ArrowMemory;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * The documents that are open on one node. It serves whatever it is sent, and never asks whether it
 * is the rightful owner: if it is not, the journal tells each {@link Commit} so.
 */
public final class Owner {
  public static final long TICK_MILLIS = 500;

  private static final long IDLE_MILLIS = TimeUnit.MINUTES.toMillis(5);
  private static final long MOVED_IDLE_MILLIS = 3000;
  private static final long FEED_LEASE_MILLIS = 15_000;
  private static final int MAX_UNUSED_DOCUMENTS = 2000;
  private static final long WORTH_COLLECTING_BYTES = 16 << 20;

  private record FeedKey(String node, long id) {}

  private final Link link;
  private final DocumentStore store;
  private final Scheduler scheduler;
  private final Metrics metrics;
  private final Predicate<String> isPlacedHere;
  private final Map<String, Document<?>> documents = new LinkedHashMap<>();
  private final Map<FeedKey, Feed> feeds = new LinkedHashMap<>();
  private final Set<Document<?>> withNewWork = new LinkedHashSet<>();
  private long nextFeedNumber;

  public Owner(
      Link link,
      DocumentStore store,
      Scheduler scheduler,
      Metrics metrics,
      Predicate<String> isPlacedHere) {
    this.link = link;
    this.store = store;
    this.scheduler = scheduler;
    this.metrics = metrics;
    this.isPlacedHere = isPlacedHere;
    nextFeedNumber = scheduler.wallMillis() % Integer.MAX_VALUE;
  }

  /** Takes messages that arrived together, so that they share a commit. */
  public void receive(String from, List<Wire> messages) {
    messages.forEach(message -> receive(from, message));
    withNewWork.forEach(Document::pump);
    withNewWork.clear();
  }

  private void receive(String from, Wire message) {
    if (message instanceof Wire.Submit submit) {
      open(submit.doc())
          .submit(submit.submission(), outcome -> reply(from, submit.request(), outcome));
    } else if (message instanceof Wire.Ask ask) {
      open(ask.doc())
          .answer(ask.question(), ask.mask())
          .onSuccess(json -> link.send(from, new Wire.Answer(ask.request(), json)))
          .onFailure(cause -> link.send(from, new Wire.Refused(ask.request(), Problems.of(cause))));
    } else if (message instanceof Wire.Watch watch) {
      watch(new FeedKey(from, watch.feed()), watch.subject());
    } else if (message instanceof Wire.Present present) {
      open(present.doc())
          .asItIs()
          .onSuccess(all -> all.forEach(readers -> readers.report(from, present.tabs())));
    } else if (message instanceof Wire.Unwatch unwatch) {
      Optional.ofNullable(feeds.remove(new FeedKey(from, unwatch.feed()))).ifPresent(Feed::close);
    } else if (message instanceof Wire.Renew renew) {
      long[] serials =
          LongStream.of(renew.feeds()).map(id -> renew(new FeedKey(from, id))).toArray();
      link.send(from, new Wire.Renewed(renew.feeds(), serials));
    }
  }

  private void reply(String to, long request, Commit.Outcome outcome) {
    link.send(
        to,
        outcome.receipt() != null
            ? new Wire.Accepted(request, outcome.receipt())
            : new Wire.Refused(request, requireNonNull(outcome.problem())));
  }

  private void watch(FeedKey key, Subject subject) {
    // A feed that is opened again by a late message must not seem to continue the old one.
    Feed feed =
        feeds.computeIfAbsent(
            key, absent -> new Feed(link, key.node(), key.id(), nextFeedNumber++ << 31));
    feed.renew(scheduler.elapsedMillis());
    open(subject.doc())
        .current(subject.mask())
        .map(
            readers -> {
              readers.watch(subject, feed);
              return feed;
            })
        .onFailure(cause -> feed.end(Problems.of(cause)));
  }

  private long renew(FeedKey key) {
    Feed feed = feeds.get(key);
    if (feed == null) {
      return Wire.Renewed.NO_SERIAL;
    }
    feed.renew(scheduler.elapsedMillis());
    return feed.lastSerial();
  }

  private Document<?> open(String doc) {
    Document<?> document =
        documents.computeIfAbsent(
            doc, id -> new Document<>(Kind.of(id), id, store, scheduler, metrics));
    withNewWork.add(document);
    return document;
  }

  public void tick() {
    long now = scheduler.elapsedMillis();
    for (Feed feed : feeds.values()) {
      if (now - feed.renewedMillis() > FEED_LEASE_MILLIS) {
        feed.close();
      }
    }
    feeds.values().removeIf(Feed::isClosed);
    documents.values().forEach(Document::tick);
    long freedBytes = closeUnused((doc, document) -> hasIdledOut(doc, document, now));
    if (documents.size() > MAX_UNUSED_DOCUMENTS) {
      freedBytes += closeLeastRecentlyUsed();
    }
    if (freedBytes > WORTH_COLLECTING_BYTES) {
      scheduler.offload(Scheduler.Lane.BACKGROUND, Executors.callable(ArrowMemory::collect));
    }
  }

  /** Closes every document that nobody is using, because memory is short. */
  public void closeUnused() {
    closeUnused((doc, document) -> true);
  }

  /** Whether some command or read still waits for the journal. */
  public boolean isCommitting() {
    return documents.values().stream().anyMatch(Document::isCommitting);
  }

  private boolean hasIdledOut(String doc, Document<?> document, long now) {
    long idleMillis = now - document.lastUsedMillis();
    return !document.exists()
        || idleMillis > IDLE_MILLIS
        || (idleMillis > MOVED_IDLE_MILLIS && !isPlacedHere.test(doc));
  }

  private long closeLeastRecentlyUsed() {
    long[] lastUses =
        documents.values().stream()
            .filter(Document::isUnused)
            .mapToLong(Document::lastUsedMillis)
            .sorted()
            .toArray();
    int excess = lastUses.length - MAX_UNUSED_DOCUMENTS;
    return excess <= 0
        ? 0
        : closeUnused((doc, document) -> document.lastUsedMillis() <= lastUses[excess - 1]);
  }

  /** Returns roughly the bytes that this frees. */
  private long closeUnused(BiPredicate<String, Document<?>> shouldClose) {
    long freedBytes = 0;
    for (var open = documents.entrySet().iterator(); open.hasNext(); ) {
      Map.Entry<String, Document<?>> entry = open.next();
      if (entry.getValue().isUnused() && shouldClose.test(entry.getKey(), entry.getValue())) {
        freedBytes += entry.getValue().sizeBytes();
        open.remove();
      }
    }
    metrics.documents().set(documents.size());
    return freedBytes;
  }
}
