package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import org.jspecify.annotations.Nullable;

/** A question about a document's past. Its {@link HistoryAnswer} has the same {@code type}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface HistoryRead {
  /**
   * The events between two seqs, which are both left out, the newest first. With {@code row} it is
   * that row's history, and with {@code column} too a cell's.
   *
   * @param since a time with a zone, as is {@code until}; both are included
   */
  @JsonTypeName("timeline")
  record ReadTimeline(
      @Nullable Long after,
      @Nullable Long before,
      @Nullable Integer limit,
      @Nullable String user,
      @Nullable String column,
      @Nullable Long row,
      @Nullable String since,
      @Nullable String until)
      implements HistoryRead {}

  /** Who has changed the document, and its named versions. */
  @JsonTypeName("overview")
  record ReadOverview() implements HistoryRead {}

  /**
   * A window of a grid after the event {@code to}, marked with how it differs from {@code from}.
   */
  @JsonTypeName("comparison")
  record ReadComparison(
      long from,
      long to,
      @Nullable Window window,
      @Nullable Boolean changedOnly,
      @Nullable Long row)
      implements HistoryRead {}
}
