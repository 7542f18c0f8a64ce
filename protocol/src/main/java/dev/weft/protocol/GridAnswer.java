package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to the {@link GridRead} of the same {@code type}, as of event {@code seq}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface GridAnswer {
  /** {@code values} has an array for each row, if columns were asked for. */
  @JsonTypeName("range")
  record RangeAnswer(long seq, int total, List<Long> rows, @Nullable List<List<JsonNode>> values)
      implements GridAnswer {}

  /** There is no position if the row is not in the view. */
  @JsonTypeName("position")
  record PositionAnswer(long seq, @Nullable Integer position) implements GridAnswer {}

  /** There is no row if the view is empty. */
  @JsonTypeName("edge")
  record EdgeAnswer(long seq, int position, @Nullable Long row) implements GridAnswer {}

  /** {@code count} is the number of matching cells. */
  @JsonTypeName("find")
  record MatchAnswer(long seq, long count, @Nullable Match match) implements GridAnswer {}

  /** {@code index} counts the matches before this one, and {@code position} the rows. */
  record Match(long row, String column, int position, long index) {}

  /** The column's options, and then the commonest. If {@code more}, some are left out. */
  @JsonTypeName("values")
  record ValuesAnswer(long seq, List<ValueCount> values, int empty, boolean more)
      implements GridAnswer {}

  record ValueCount(JsonNode value, int count) {}

  @JsonTypeName("totals")
  record TotalsAnswer(long seq, int rowCount, List<ColumnTotals> columns) implements GridAnswer {}

  /** Of the {@code filled} cells, {@code failing} would not convert. */
  @JsonTypeName("conversion")
  record ConversionAnswer(long seq, int filled, int failing, List<Misfit> examples)
      implements GridAnswer {}

  record Misfit(long row, String text, String reason) {}

  @JsonTypeName("parse")
  record TextAnswer(long seq, JsonNode value) implements GridAnswer {}

  @JsonTypeName("filter")
  record FilterAnswer(long seq, String filter) implements GridAnswer {}

  /** There is no JSON form of a text that does not parse. */
  @JsonTypeName("rules")
  record RulesAnswer(
      long seq, String source, @Nullable RulesDocument json, List<RulesMistake> mistakes)
      implements GridAnswer {}

  @JsonTypeName("preview")
  record PreviewAnswer(long seq, List<PreviewRow> rows) implements GridAnswer {}

  record PreviewRow(long id, @Nullable List<@Nullable Display> display) {}

  @JsonTypeName("completion")
  record CompletionAnswer(long seq, Completion completion) implements GridAnswer {}

  /** There is no dropdown if no enum applies to the cell. */
  @JsonTypeName("dropdown")
  record DropdownAnswer(long seq, @Nullable Dropdown dropdown) implements GridAnswer {}
}
