package dev.weft.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recorded sessions, as they are stored, served and exported. */
public final class Trace {
  /** Stands where a password or a sensitive value was. */
  public static final String MASK = "••••••••";

  private Trace() {}

  /**
   * One page of one user, on an app or on a grid.
   *
   * @param cut whether recording stopped early, because the session outgrew its limit
   */
  public record SessionInfo(
      String id,
      @Nullable String app,
      @Nullable String grid,
      User user,
      long startMillis,
      long endMillis,
      int interactions,
      int errors,
      boolean cut) {
    public static SessionInfo starting(
        String id, @Nullable String app, @Nullable String grid, User user, long millis) {
      return new SessionInfo(id, app, grid, user, millis, millis, 0, 0, false);
    }
  }

  /** The newest come first. */
  public record SessionList(List<SessionInfo> sessions, boolean recording, int retentionDays) {}

  /** One input of a session, or one report of its page, with all that came of it. */
  public record TraceStep(
      long millis,
      @Nullable ObjectNode input,
      @Nullable PageReport report,
      List<TraceEntry> entries,
      List<TraceRequest> requests,
      AppUpdate.@Nullable AppPatch patch) {
    public static TraceStep of(long millis, @Nullable PageReport report, List<TraceEntry> entries) {
      return new TraceStep(millis, null, report, entries, List.of(), null);
    }

    public TraceStep withEntries(List<TraceEntry> others) {
      return new TraceStep(millis, input, report, others, requests, patch);
    }
  }

  /**
   * Something that happened.
   *
   * @param cause the id of the earlier entry that led to it
   * @param event the event of a document that it made
   */
  public record TraceEntry(
      int id,
      @Nullable Integer cause,
      String kind,
      String text,
      ObjectNode details,
      @Nullable EventLink event) {
    public TraceEntry with(String otherText, ObjectNode otherDetails) {
      return new TraceEntry(id, cause, kind, otherText, otherDetails, event);
    }

    public TraceEntry linkedTo(EventLink made) {
      return new TraceEntry(id, cause, kind, text, details, made);
    }
  }

  public record EventLink(String doc, long seq) {}

  /** What a session asked of the world. A live request is answered again and again. */
  public record TraceRequest(long id, boolean live, ObjectNode request) {}

  public record RecordedSession(SessionInfo info, List<TraceStep> steps) {}

  /** The oldest come first. */
  public record SessionSteps(List<RecordedSession> sessions) {}

  /**
   * Sessions with all that a replay needs.
   *
   * @param apps their source files, by app and path
   * @param grids by id
   */
  public record SessionFile(
      int format,
      List<RecordedSession> sessions,
      Map<String, Map<String, String>> apps,
      Map<String, GridExcerpt> grids) {
    public static final int FORMAT = 1;
  }

  /**
   * A stretch of a grid's log.
   *
   * @param state the name of the blob that holds the grid after the event {@code seq}
   * @param blobs by name, in Base64
   * @param events those after {@code seq}, as the events route gives them
   */
  public record GridExcerpt(
      long seq, String state, Map<String, String> blobs, List<ObjectNode> events) {}

  /** Either these sessions, or those of an app or a grid that overlap a time range. */
  public record SessionChoice(
      @Nullable List<String> sessions,
      @Nullable String app,
      @Nullable String grid,
      @Nullable Long fromMillis,
      @Nullable Long toMillis) {}

  /** How a session ran again. Without a difference, every step gave what it gave then. */
  public record ReplayResult(
      SessionInfo session, int steps, @Nullable ReplayDifference difference) {}

  /**
   * The first step that differs.
   *
   * @param step counted from 1
   * @param masked whether the step comes after a masked value, for which a stand-in was used
   */
  public record ReplayDifference(
      int step, String cause, String place, String recorded, String replayed, boolean masked) {}

  public record ReplayResults(List<ReplayResult> results) {}

  public record PastRowsQuery(long millis, View view, Window window) {}

  /** Some rows of a grid as they were, in the view that a session had of it. */
  public record PastRows(
      long seq, int total, int offset, List<ColumnInfo> columns, List<Row> rows) {}
}
