package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;

/**
 * An input's value has changed.
 *
 * @param name the input's accessible name
 * @param label the value as people read it, and empty if it is sensitive
 * @param value JSON's null if it is sensitive
 */
public record ValueChange(
    Instance input, String name, String label, JsonNode value, boolean sensitive, Cause cause) {
  public enum Cause {
    USER,
    /** {@code setValue} or {@code $setValue}. */
    SCRIPT,
    /** Its data, its form or a colleague. */
    OTHER
  }

  /** Hears of the changes below an instance that {@link Instance#offer offers} it. */
  public interface Listener {
    void changed(ValueChange change);
  }
}
