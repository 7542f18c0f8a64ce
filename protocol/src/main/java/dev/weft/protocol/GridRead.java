package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A question about a grid as it is now. Its {@link GridAnswer} has the same {@code type}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface GridRead {
  /**
   * The row ids of a long stretch of a view, and their values in {@code columns}, in that order.
   */
  @JsonTypeName("range")
  record ReadRange(@Nullable View view, int offset, int limit, @Nullable List<String> columns)
      implements GridRead {}

  @JsonTypeName("position")
  record ReadPosition(@Nullable View view, long row) implements GridRead {}

  /** Where Ctrl+Down, or Ctrl+Up if {@code backwards}, leads from a position. */
  @JsonTypeName("edge")
  record ReadEdge(@Nullable View view, String column, int position, @Nullable Boolean backwards)
      implements GridRead {}

  /**
   * The next cell after {@code from} that contains the text, going through {@code columns} row by
   * row.
   */
  @JsonTypeName("find")
  record ReadMatch(
      @Nullable View view,
      String text,
      @Nullable List<String> columns,
      @Nullable CellAddress from,
      @Nullable Boolean backwards)
      implements GridRead {}

  /** A column's different values that contain {@code search}. A list counts each of its items. */
  @JsonTypeName("values")
  record ReadValues(
      @Nullable View view, String column, @Nullable String search, @Nullable Integer limit)
      implements GridRead {}

  @JsonTypeName("totals")
  record ReadTotals(
      @Nullable View view, List<String> columns, @Nullable Integer offset, @Nullable Integer limit)
      implements GridRead {}

  /** What changing a column's type would empty. */
  @JsonTypeName("conversion")
  record ReadConversion(
      String column,
      ColumnType to,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark)
      implements GridRead {}

  /** What a typed text would be as a value of the column. Refused if it would be none. */
  @JsonTypeName("parse")
  record ReadText(String column, String text, @Nullable DateOrder dateOrder) implements GridRead {}

  /** A filter in today's column names, given the {@code names} by id that it was written with. */
  @JsonTypeName("filter")
  record ReadFilter(String filter, Map<String, String> names) implements GridRead {}

  /** The reads about formatting rules. */
  sealed interface RulesRead extends GridRead {}

  /** The rules in force, or else a draft in either form, in both forms and with their mistakes. */
  @JsonTypeName("rules")
  record ReadRules(@Nullable String source, @Nullable RulesDocument json) implements RulesRead {}

  /** How some cells would look under a draft. Rules with a mistake are left out. */
  @JsonTypeName("preview")
  record ReadPreview(String source, List<Long> rows, List<String> columns) implements RulesRead {}

  /** What may be typed at an offset, in UTF-16 units, of rules or of a {@code filter}. */
  @JsonTypeName("completion")
  record ReadCompletion(String source, int offset, @Nullable Boolean filter) implements RulesRead {}

  /** The choices that an enum gives a cell, or without {@code row} a cell of a new row. */
  @JsonTypeName("dropdown")
  record ReadDropdown(
      @Nullable Long row, String column, @Nullable String search, @Nullable Integer limit)
      implements RulesRead {}
}
