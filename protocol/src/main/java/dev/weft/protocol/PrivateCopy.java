package dev.weft.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Grids and drafts that belong to one run of a test, and to nobody else. */
public final class PrivateCopy {
  /** The claim by which a token opens pages on a copy. Its value is the copy's id. */
  public static final String CLAIM = "weftCopy";

  /** With this claim too, the page is that of somebody who has not signed in. */
  public static final String GUEST_CLAIM = "weftGuest";

  private PrivateCopy() {}

  /**
   * All that a test starts from.
   *
   * @param time when the sessions began, to which the test sets its browsers' clocks
   */
  public record StartingData(
      @Nullable String app,
      @Nullable String time,
      List<Actor> users,
      List<StartingGrid> grids,
      List<StartingDraft> drafts,
      List<OutsideReply> replies) {}

  /**
   * Somebody who takes part. A guest's id is empty.
   *
   * @param browser their window, language and time zone, as Playwright's options for a context
   */
  public record Actor(User user, ObjectNode claims, ObjectNode browser) {}

  /**
   * A grid at one moment.
   *
   * @param lastRowId the highest id that a row has had
   * @param source for a grid too large to bring along, where this server has it
   */
  public record StartingGrid(
      String name,
      List<ColumnInfo> columns,
      int lastRowId,
      List<Row> rows,
      String rules,
      List<StartingView> views,
      Sharing sharing,
      Trace.@Nullable EventLink source) {}

  public record StartingView(String name, Person author, ViewLayout layout) {}

  /** What a user's form held when they opened it. */
  public record StartingDraft(
      String user,
      String key,
      boolean shared,
      @Nullable DraftAccess access,
      List<StartingValue> values) {}

  public record StartingValue(Person by, DraftCommand.FieldValue field) {}

  /** What another host answered. A copy gets this in place of calling it. */
  public record OutsideReply(String method, String url, ObjectNode query, ObjectNode response) {}

  /** Tokens are by user id, and the grids' ids by name. */
  public record OpenedCopy(
      String id, Map<String, String> tokens, Map<String, String> grids, List<SavedView> views) {}

  /** Without {@code ignoring}'s columns. */
  public record StoredQuery(String grid, List<Long> rows, List<String> ignoring) {}

  /** Rows by their ids, each by column name. Those that do not exist are left out. */
  public record StoredData(List<String> columns, int rowCount, Map<String, ObjectNode> rows) {}

  /** The zip holds a whole test folder, and {@code specs} repeats its tests by file name. */
  public record GeneratedTests(
      Map<String, String> specs, List<String> warnings, String zipBase64) {}
}
