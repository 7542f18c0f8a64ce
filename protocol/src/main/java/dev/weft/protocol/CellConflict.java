package dev.weft.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * A cell that does not hold what a command expected.
 *
 * @param value what it holds now
 * @param by who changed it last, unless that was long ago
 */
public record CellConflict(long row, String column, JsonNode value, @Nullable Person by) {}
