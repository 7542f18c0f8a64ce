package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the server sends on the WebSocket. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface ServerMessage {
  @JsonTypeName("welcome")
  record Welcome(User user) implements ServerMessage {}

  /** By id, the user's level on each grid where it is not their rights. It follows a welcome. */
  @JsonTypeName("levels")
  record Levels(Map<String, Integer> grids) implements ServerMessage {}

  /** A fresh token for the same session. The socket already counts by it. */
  @JsonTypeName("token")
  record TokenRenewed(String token) implements ServerMessage {}

  /** With {@code sub}, that subscription has ended. Without, it is about the socket or a frame. */
  @JsonTypeName("error")
  record Failure(@Nullable Long sub, Code code, String message) implements ServerMessage {}

  /** See {@link Http.Receipt}. */
  @JsonTypeName("ack")
  record Ack(
      String id,
      long seq,
      @Nullable List<Long> rows,
      @Nullable String created,
      @Nullable ChangeSummary change)
      implements ServerMessage {
    public Ack(String id, long seq, @Nullable List<Long> rows) {
      this(id, seq, rows, null, null);
    }
  }

  /** See {@link Problem}. */
  @JsonTypeName("reject")
  record Reject(
      String id,
      Code code,
      String message,
      @Nullable List<CellConflict> conflicts,
      @Nullable Long blocked)
      implements ServerMessage {}

  /** Answers an opening that starts no session, so that the page sends no more reports. */
  @JsonTypeName("unrecorded")
  record Unrecorded() implements ServerMessage {}

  @JsonTypeName("pong")
  record Pong() implements ServerMessage {}

  /** A whole window. It replaces whatever the client had for {@code sub}. */
  @JsonTypeName("snapshot")
  record Snapshot(long sub, long seq, int total, List<ColumnInfo> columns, List<Row> rows)
      implements ServerMessage {}

  /** What changed in a window. {@code order} is present only when the row ids changed. */
  @JsonTypeName("diff")
  record Diff(
      long sub,
      long seq,
      int total,
      @Nullable List<CellChange> cells,
      @Nullable List<Row> rows,
      @Nullable List<Long> order)
      implements ServerMessage {}

  /** The whole catalogue, sent to its subscribers at first and after each change. */
  @JsonTypeName("catalogue")
  record Listing(
      long sub,
      long seq,
      List<CatalogueEntry> grids,
      List<Folder> folders,
      List<TrashItem> trash,
      List<SavedView> views,
      WorkspacePresets presets)
      implements ServerMessage {}

  /** For the topic {@code totals}. Each replaces the one before. */
  @JsonTypeName("totals")
  record Totals(long sub, long seq, int rowCount, List<ColumnTotals> columns)
      implements ServerMessage {}

  /**
   * For the topic {@code rules}. Each replaces the one before.
   *
   * @param mistakes what has gone wrong since they were saved, such as a deleted column
   * @param enumColumns the ids of the columns where some cell may have a dropdown
   */
  @JsonTypeName("rules")
  record RulesInForce(
      long sub, long seq, String source, List<RulesMistake> mistakes, List<String> enumColumns)
      implements ServerMessage {}

  /** For the topic {@code presence}. Each replaces the one before. */
  @JsonTypeName("presence")
  record Presences(long sub, List<Presence> tabs) implements ServerMessage {}
}
