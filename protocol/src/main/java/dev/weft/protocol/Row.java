package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a window, its values in the order of the window's columns.
 *
 * @param display an item for each value, if the rules change the look of any
 */
public record Row(long id, List<JsonNode> values, @Nullable List<@Nullable Display> display) {
  public Row(long id, List<JsonNode> values) {
    this(id, values, null);
  }
}
