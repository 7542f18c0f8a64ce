package dev.weft.server.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Event;
import dev.weft.protocol.Json;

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
}
