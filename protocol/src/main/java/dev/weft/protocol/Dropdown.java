package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a cell with an enum format may be set to.
 *
 * @param total how many choices match, of which {@code choices} may be only the first
 * @param emptyLabel the label of the choice that clears the cell, unless that is not offered
 */
public record Dropdown(List<DropdownChoice> choices, int total, @Nullable String emptyLabel) {
  /** The value is of the column's type. For a list column it is one item. */
  public record DropdownChoice(JsonNode value, String label) {}
}
