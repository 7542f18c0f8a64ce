package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link HistoryRead}. Its {@code seq} is the document's last event. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface HistoryAnswer {
  /** If there are {@code more}, ask again with the last entry's seq as {@code before}. */
  @JsonTypeName("timeline")
  record TimelineAnswer(long seq, List<TimelineEntry> entries, boolean more)
      implements HistoryAnswer {}

  record TimelineEntry(long seq, String time, Person by, String type, Story story) {}

  /**
   * What an event did.
   *
   * @param text words that follow the author's name
   * @param changes the first of the values that it changed, with long texts cut short
   * @param complete whether the text already says all that {@code changes} does
   */
  record Story(String text, List<ValueChange> changes, boolean complete) {
    public Story(String text, List<ValueChange> changes) {
      this(text, changes, false);
    }
  }

  /** {@code place} names the cell or field for people. */
  record ValueChange(
      @Nullable Long row, String column, String place, JsonNode was, JsonNode value) {}

  @JsonTypeName("overview")
  record OverviewAnswer(long seq, List<Person> people, List<NamedVersion> versions)
      implements HistoryAnswer {}

  /**
   * Rows and columns that were removed between the two moments stand where they stood.
   *
   * @param position where the {@code row} that was asked for is, or else the first that differs
   */
  @JsonTypeName("comparison")
  record ComparisonAnswer(
      long seq,
      List<ComparedColumn> columns,
      DifferenceCounts counts,
      int total,
      @Nullable Integer position,
      List<ComparedRow> rows)
      implements HistoryAnswer {}

  /** {@code was} is there if the column's name, type or settings differ. */
  record ComparedColumn(
      ColumnInfo info, @Nullable Difference difference, @Nullable ColumnInfo was) {}

  /** {@code was} has the earlier value of each cell that differs, by column id. */
  record ComparedRow(Row row, @Nullable Difference difference, Map<String, JsonNode> was) {}

  /** The first four count rows. */
  record DifferenceCounts(
      int added, int removed, int moved, int changed, long cells, boolean rules) {}

  enum Difference {
    @JsonProperty("added")
    ADDED,
    @JsonProperty("removed")
    REMOVED,
    @JsonProperty("moved")
    MOVED,
    @JsonProperty("changed")
    CHANGED
  }
}
