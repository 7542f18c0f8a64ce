package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;

/** One changed cell of a diff. There are many, so it travels as an array. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record CellChange(long row, String column, JsonNode value) {}
