package dev.weft.server.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Event;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * One row of a document's log.
 *
 * @param body the {@link Event} as JSON
 */
public record StoredEvent(long seq, long timeMillis, String user, String commandId, String body) {
  public CommandKey key() {
    return new CommandKey(user, commandId);
  }

  public Event event() {
    return Json.read(body.getBytes(UTF_8), Event.class);
  }

  /**
   * The event's own fields, after {@code seq}, {@code time}, {@code user} and {@code commandId}.
   */
  public ObjectNode toJson() {
    ObjectNode entry =
        JsonNodeFactory.instance
            .objectNode()
            .put("seq", seq)
            .put("time", Instant.ofEpochMilli(timeMillis).toString())
            .put("user", user)
            .put("commandId", commandId);
    return entry.setAll(Json.read(body.getBytes(UTF_8), ObjectNode.class));
  }

  /** The reverse of {@link #toJson}, or a {@link Refusal}. */
  public static StoredEvent fromJson(ObjectNode entry) {
    long timeMillis;
    try {
      timeMillis = Instant.parse(entry.path("time").asText()).toEpochMilli();
    } catch (DateTimeParseException | ArithmeticException unfit) {
      throw Refusal.invalid("The event's 'time' is not a time.");
    }
    ObjectNode body = entry.deepCopy().remove(List.of("seq", "time", "user", "commandId"));
    return new StoredEvent(
        entry.path("seq").asLong(),
        timeMillis,
        entry.path("user").asText(),
        entry.path("commandId").asText(),
        Json.text(body));
  }

  /** Stored beside the event, so that damage to any part of it can be found. */
  long checksum() {
    CRC32C sum = new CRC32C();
    sum.update(ByteBuffer.allocate(2 * Long.BYTES).putLong(seq).putLong(timeMillis).flip());
    sum.update((user + '\n' + commandId + '\n').getBytes(UTF_8));
    sum.update(body.getBytes(UTF_8));
    return sum.getValue();
  }
}
