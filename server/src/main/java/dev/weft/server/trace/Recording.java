package dev.weft.server.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.journal.TraceLog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** One session's steps on their way to the journal. Any thread may add to it. */
public final class Recording {
  /** Of JSON, before it is deflated. */
  private static final long MAX_BYTES = 32 << 20;

  /** They pile up only while the journal is down. */
  private static final int MAX_WAITING = 10_000;

  private final Consumer<Recording> onBehind;

  // Guarded by this.
  private List<Trace.TraceStep> waiting = new ArrayList<>();
  private boolean cut;

  // The recorder's.
  private Trace.SessionInfo info;
  private int parts;
  private long bytes;

  Recording(Trace.SessionInfo info, Consumer<Recording> onBehind) {
    this.info = info;
    this.onBehind = onBehind;
  }

  /** Nothing in the step may change afterwards. */
  public synchronized void add(Trace.TraceStep step) {
    cut |= waiting.size() >= MAX_WAITING;
    if (!cut) {
      waiting.add(step);
      onBehind.accept(this);
    }
  }

  Optional<TraceLog.Part> takePart() {
    List<Trace.TraceStep> steps = takeWaiting();
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int stored = 0;
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      for (; stored < steps.size() && bytes < MAX_BYTES; stored++) {
        byte[] json = Json.bytes(steps.get(stored));
        bytes += json.length;
        out.write(json);
        out.write('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    count(steps.subList(0, stored));
    return Optional.of(new TraceLog.Part(info, parts++, packed.toByteArray()));
  }

  private synchronized List<Trace.TraceStep> takeWaiting() {
    List<Trace.TraceStep> steps = waiting;
    waiting = new ArrayList<>();
    return steps;
  }

  private synchronized void count(List<Trace.TraceStep> steps) {
    cut |= bytes >= MAX_BYTES;
    List<String> kinds =
        steps.stream()
            .flatMap(step -> step.entries().stream())
            .map(Trace.TraceEntry::kind)
            .toList();
    info =
        new Trace.SessionInfo(
            info.id(),
            info.app(),
            info.grid(),
            info.user(),
            info.startMillis(),
            steps.isEmpty() ? info.endMillis() : steps.get(steps.size() - 1).millis(),
            info.interactions() + Collections.frequency(kinds, Entries.INTERACTION),
            info.errors() + Collections.frequency(kinds, Entries.ERROR),
            cut);
  }

  static List<Trace.TraceStep> unpack(byte[] part) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(part))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> Json.read(line.getBytes(UTF_8), Trace.TraceStep.class))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
