package dev.weft.server.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.document.Narrator.AnyOf;
import dev.weft.server.journal.StoredEvent;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Says which of the events between two checkpoints concern a row or have a label. It is written
 * with the later checkpoint, as one blob, so no commit waits for it.
 *
 * <p>Layout, all in variable-length integers: the seq before the first event, the earliest and the
 * latest time; the labels, each with its list; then the rows, ascending and each as its distance
 * from the last, with theirs. A list is its length in bytes and then the gaps between its events.
 * An edit of one cell takes about six bytes. A search reads the bytes as they are, from the nearest
 * of the signposts that are noted as the index is loaded.
 */
final class EventIndex {
  static final String USER_LABEL = "user ";

  private static final int ROWS_PER_SIGNPOST = 128;

  private final byte[] bytes;
  private final long afterSeq;
  private final long earliestMillis;
  private final long latestMillis;
  private final Map<String, Integer> listByLabel = new HashMap<>();

  /** By a row, or 0, where the rows after it start. */
  private final NavigableMap<Long, Integer> signposts = new TreeMap<>();

  EventIndex(byte[] bytes) {
    this.bytes = bytes;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    afterSeq = read(in);
    earliestMillis = read(in);
    latestMillis = read(in);
    for (long left = read(in); left > 0; left--) {
      byte[] label = new byte[(int) read(in)];
      in.get(label);
      listByLabel.put(new String(label, UTF_8), in.position());
      skipList(in);
    }
    long row = 0;
    for (int count = 0; in.hasRemaining(); count++) {
      if (count % ROWS_PER_SIGNPOST == 0) {
        signposts.put(row, in.position());
      }
      row += read(in);
      skipList(in);
    }
  }

  long afterSeq() {
    return afterSeq;
  }

  int sizeBytes() {
    return bytes.length;
  }

  Set<String> labels() {
    return listByLabel.keySet();
  }

  boolean overlaps(long sinceMillis, long untilMillis) {
    return latestMillis >= sinceMillis && earliestMillis <= untilMillis;
  }

  /** Each event is given as its distance from {@link #afterSeq()}. */
  BitSet find(AnyOf wanted) {
    BitSet found = new BitSet();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    for (String label : wanted.labels()) {
      Integer start = listByLabel.get(label);
      if (start != null) {
        readList(in.position(start), found);
      }
    }
    if (wanted.row() != null) {
      findRow(in, wanted.row(), found);
    }
    return found;
  }

  private void findRow(ByteBuffer in, long wanted, BitSet found) {
    Map.Entry<Long, Integer> signpost = signposts.lowerEntry(wanted);
    if (signpost == null) {
      return;
    }
    in.position(signpost.getValue());
    for (long row = signpost.getKey(); row < wanted && in.hasRemaining(); ) {
      row += read(in);
      if (row == wanted) {
        readList(in, found);
      } else {
        skipList(in);
      }
    }
  }

  private static void readList(ByteBuffer in, BitSet into) {
    int end = (int) read(in) + in.position();
    for (int event = 0; in.position() < end; ) {
      event += (int) read(in);
      into.set(event);
    }
  }

  private static void skipList(ByteBuffer in) {
    in.position((int) read(in) + in.position());
  }

  private static long read(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static void write(ByteArrayOutputStream out, long value) {
    long rest = value;
    for (; (rest >>> 7) != 0; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
  }

  /** Takes the events in order. */
  static final class Builder {
    private final Kind<?> kind;
    private final long afterSeq;
    private final Map<String, EventList> byLabel = new TreeMap<>();
    private final Map<Long, EventList> byRow = new TreeMap<>();
    private long earliestMillis = Long.MAX_VALUE;
    private long latestMillis;

    Builder(Kind<?> kind, long afterSeq) {
      this.kind = kind;
      this.afterSeq = afterSeq;
    }

    void add(StoredEvent event) {
      long distance = event.seq() - afterSeq;
      earliestMillis = Math.min(earliestMillis, event.timeMillis());
      latestMillis = Math.max(latestMillis, event.timeMillis());
      Consumer<String> labels =
          label -> byLabel.computeIfAbsent(label, first -> new EventList()).add(distance);
      labels.accept(USER_LABEL + event.user());
      kind.label(
          event.event(),
          labels,
          row -> byRow.computeIfAbsent(row, first -> new EventList()).add(distance));
    }

    byte[] build() {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      LongStream.of(afterSeq, earliestMillis, latestMillis, byLabel.size())
          .forEach(value -> write(out, value));
      byLabel.forEach(
          (label, events) -> {
            writeSized(out, label.getBytes(UTF_8));
            writeSized(out, events.gaps.toByteArray());
          });
      long lastRow = 0;
      for (Map.Entry<Long, EventList> row : byRow.entrySet()) {
        write(out, row.getKey() - lastRow);
        writeSized(out, row.getValue().gaps.toByteArray());
        lastRow = row.getKey();
      }
      return out.toByteArray();
    }

    private static void writeSized(ByteArrayOutputStream out, byte[] bytes) {
      write(out, bytes.length);
      out.writeBytes(bytes);
    }
  }

  private static final class EventList {
    private final ByteArrayOutputStream gaps = new ByteArrayOutputStream(4);
    private long last;

    void add(long distance) {
      if (distance > last) {
        write(gaps, distance - last);
        last = distance;
      }
    }
  }
}
