package dev.weft.server.journal;

import dev.weft.server.journal.Journal.Append;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The journal of the simulation. It passes the same contract as the real ones. */
public class MemoryJournal implements Journal {
  private final Map<String, List<StoredEvent>> logs = new HashMap<>();
  private final Map<String, String> summaries = new HashMap<>();
  private final Map<String, NavigableMap<Long, Checkpoint>> checkpoints = new HashMap<>();
  private final Map<String, Map<String, byte[]>> blobs = new HashMap<>();
  private final Map<String, Instant> blobTimes = new HashMap<>();
  private final Map<String, String> secrets = new HashMap<>();

  private List<StoredEvent> log(String doc) {
    return logs.computeIfAbsent(doc, first -> new ArrayList<>());
  }

  @Override
  public synchronized boolean append(Append append) {
    List<StoredEvent> log = log(append.doc());
    Set<CommandKey> keys =
        append.events().stream().map(StoredEvent::key).collect(Collectors.toSet());
    if (append.events().get(0).seq() <= log.size()
        || log.stream().anyMatch(event -> keys.contains(event.key()))) {
      return false;
    }
    log.addAll(append.events());
    if (append.summary() != null) {
      summaries.put(append.doc(), append.summary());
    }
    return true;
  }

  @Override
  public synchronized long head(String doc) {
    return log(doc).size();
  }

  @Override
  public synchronized List<StoredEvent> events(String doc, long afterSeq, int limit) {
    return log(doc).stream().skip(afterSeq).limit(limit).toList();
  }

  @Override
  public synchronized List<StoredEvent> eventsOf(String doc, Collection<CommandKey> commands) {
    return log(doc).stream().filter(event -> commands.contains(event.key())).toList();
  }

  @Override
  public synchronized Optional<Summary> summary(String doc) {
    return Optional.ofNullable(summaries.get(doc)).map(json -> new Summary(head(doc), json));
  }

  @Override
  public synchronized Map<String, Summary> summaries() {
    return summaries.keySet().stream()
        .collect(Collectors.toMap(doc -> doc, doc -> summary(doc).orElseThrow()));
  }

  @Override
  public synchronized void putCheckpoint(String doc, Checkpoint checkpoint) {
    checkpoints
        .computeIfAbsent(doc, first -> new TreeMap<>())
        .putIfAbsent(checkpoint.seq(), checkpoint);
  }

  @Override
  public synchronized Optional<Checkpoint> checkpoint(String doc, long atMostSeq) {
    return Optional.ofNullable(checkpoints.get(doc))
        .map(bySeq -> bySeq.floorEntry(atMostSeq))
        .map(Map.Entry::getValue);
  }

  @Override
  public synchronized void putBlob(String doc, String name, byte[] bytes) {
    blobs.computeIfAbsent(doc, first -> new HashMap<>()).put(name, bytes);
    blobTimes.put(doc, Instant.now());
  }

  @Override
  public synchronized Optional<byte[]> blob(String doc, String name) {
    return Optional.ofNullable(blobs.get(doc)).map(byName -> byName.get(name));
  }

  @Override
  public synchronized Set<String> blobNames(String doc) {
    return Set.copyOf(blobs.getOrDefault(doc, Map.of()).keySet());
  }

  @Override
  public synchronized Set<String> docsWithBlobsBefore(Instant time) {
    return blobTimes.keySet().stream()
        .filter(doc -> blobTimes.get(doc).isBefore(time))
        .collect(Collectors.toSet());
  }

  @Override
  public synchronized void erase(String doc) {
    Stream.of(logs, summaries, checkpoints, blobs, blobTimes).forEach(byDoc -> byDoc.remove(doc));
  }

  @Override
  public synchronized String secret(String name) {
    return secrets.computeIfAbsent(name, first -> UUID.randomUUID().toString());
  }

  @Override
  public void close() {}

  @Override
  public OptionalLong firstAltered(String doc) {
    return OptionalLong.empty();
  }

  @Override
  public synchronized SortedSet<String> documents() {
    SortedSet<String> documents = new TreeSet<>(logs.keySet());
    documents.removeIf(doc -> log(doc).isEmpty());
    documents.addAll(checkpoints.keySet());
    return documents;
  }

  @Override
  public synchronized List<Checkpoint> checkpoints(String doc) {
    return List.copyOf(checkpoints.getOrDefault(doc, new TreeMap<>()).values());
  }

  @Override
  public synchronized boolean borrowBlobs(String doc, String from, Collection<String> names) {
    names.forEach(name -> blob(from, name).ifPresent(bytes -> putBlob(doc, name, bytes)));
    return head(from) > 0;
  }
}
