package dev.weft.server.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.Kind;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Digests;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A document's log as one file of JSON Lines that replays anywhere: a header, and then each event
 * as the events route gives it, after the blobs that it is the first to need.
 */
public final class LogFile {
  private static final int FORMAT = 1;

  /** A line holds no more of a blob than this, since JSON parsers limit a string's length. */
  private static final int PIECE_BYTES = 3 << 20;

  /** {@code seq} is the last event, so that a file which was cut short is noticed. */
  public record Header(int weftLog, String doc, String name, long seq) {}

  private record Piece(String blob, byte[] data, boolean last) {}

  /** Takes a file's contents, in its order. */
  interface Reader {
    void blob(String doc, String name, byte[] bytes);

    void event(String doc, StoredEvent event);
  }

  private LogFile() {}

  public static void write(
      DocumentStore store, String doc, String name, long toSeq, OutputStream out) {
    Kind<?> kind = Kind.of(doc);
    BlobStore blobs = store.blobs(doc);
    Set<String> written = new HashSet<>();
    writeLine(new Header(FORMAT, doc, name, toSeq), out);
    store.forEachEvent(
        doc,
        0,
        toSeq,
        event -> {
          for (String blob : kind.blobsOf(event.event(), blobs)) {
            if (written.add(blob)) {
              writeBlob(blob, blobs.get(blob), out);
            }
          }
          writeLine(event.toJson(), out);
        });
  }

  private static void writeBlob(String name, byte[] bytes, OutputStream out) {
    int from = 0;
    do {
      int to = from + Math.min(PIECE_BYTES, bytes.length - from);
      writeLine(new Piece(name, Arrays.copyOfRange(bytes, from, to), to == bytes.length), out);
      from = to;
    } while (from < bytes.length);
  }

  private static void writeLine(Object line, OutputStream out) {
    try {
      out.write(Json.bytes(line));
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a log into a journal that does not have its document. */
  public static Header unpack(InputStream in, Journal journal) throws IOException {
    Unpacker unpacker = new Unpacker(journal);
    Header header = read(in, unpacker);
    unpacker.flush(header.doc());
    return header;
  }

  private static final class Unpacker implements Reader {
    private static final int EVENTS_PER_COMMIT = 2000;

    private final Journal journal;
    private final List<StoredEvent> batch = new ArrayList<>();

    Unpacker(Journal journal) {
      this.journal = journal;
    }

    @Override
    public void blob(String doc, String name, byte[] bytes) {
      journal.putBlob(doc, name, bytes);
    }

    @Override
    public void event(String doc, StoredEvent event) {
      batch.add(event);
      if (batch.size() == EVENTS_PER_COMMIT || event.body().length() > PIECE_BYTES) {
        flush(doc);
      }
    }

    void flush(String doc) {
      if (!batch.isEmpty() && !journal.append(new Journal.Append(doc, List.copyOf(batch), null))) {
        throw Refusal.invalid("The log has one command twice.");
      }
      batch.clear();
    }
  }

  /** Throws a {@link Refusal} that names the line, if the file is not a whole and sound log. */
  static Header read(InputStream in, Reader reader) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
    Header header = headerOf(lines.readLine());
    ByteArrayOutputStream blob = new ByteArrayOutputStream();
    long seq = 0;
    long number = 2;
    for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
      try {
        ObjectNode json = Json.read(line.getBytes(UTF_8), ObjectNode.class);
        if (json.has("seq")) {
          reader.event(header.doc(), eventOf(json, ++seq));
        } else {
          readPiece(Json.read(json, Piece.class), blob, header.doc(), reader);
        }
      } catch (Refusal unfit) {
        throw Refusal.invalid(
            "Line %d of the log is damaged. %s".formatted(number, unfit.getMessage()));
      }
    }
    if (seq != header.seq()) {
      throw Refusal.invalid(
          "The log should end with event %d, but it ends with event %d."
              .formatted(header.seq(), seq));
    }
    return header;
  }

  private static Header headerOf(@Nullable String line) {
    if (line == null || !line.startsWith("{\"weftLog\":")) {
      throw Refusal.invalid(
          "The file is not an exported log. Make one with: weft log DOC --export FILE");
    }
    Header header = Json.read(line.getBytes(UTF_8), Header.class);
    if (header.weftLog() != FORMAT) {
      throw Refusal.invalid(
          "The log has format %d, but this Weft reads format %d."
              .formatted(header.weftLog(), FORMAT));
    }
    return header;
  }

  private static void readPiece(
      Piece piece, ByteArrayOutputStream blob, String doc, Reader reader) {
    blob.writeBytes(piece.data());
    if (piece.last()) {
      byte[] bytes = blob.toByteArray();
      blob.reset();
      if (!Digests.name(bytes).equals(piece.blob())) {
        throw Refusal.invalid("Its data has been altered.");
      }
      reader.blob(doc, piece.blob(), bytes);
    }
  }

  private static StoredEvent eventOf(ObjectNode json, long seq) {
    if (json.path("seq").asLong() != seq) {
      throw Refusal.invalid("Event %d should be here.".formatted(seq));
    }
    StoredEvent event = StoredEvent.fromJson(json);
    var unused = event.event();
    return event;
  }
}
