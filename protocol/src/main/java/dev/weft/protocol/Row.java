package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** One row of a window, its values in the order of the window's columns. */
public record Row(long id, List<JsonNode> values) {}
