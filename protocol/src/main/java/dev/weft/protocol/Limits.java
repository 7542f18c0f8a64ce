package dev.weft.protocol;

/** Every size that the server refuses beyond. {@code docs/protocol.md} lists them for users. */
public final class Limits {
  public static final long FILE_BYTES = 4L << 30;

  /** A WebSocket message, or the JSON body of a request. */
  public static final int MESSAGE_BYTES = 32 << 20;

  /** Rows that a grid has ever held, because ids are never reused. */
  public static final int ROWS = 50_000_000;

  public static final int COLUMNS = 2_000;
  public static final int CELLS_PER_COMMAND = 250_000;
  public static final int CELL_CHARACTERS = 1_000_000;
  public static final int NAME_CHARACTERS = 200;
  public static final int ID_CHARACTERS = 255;
  public static final int WINDOW_ROWS = 1_000;
  public static final int EVENTS_PER_PAGE = 1_000;
  public static final int SORT_COLUMNS = 32;
  public static final int SEARCH_CHARACTERS = 1_000;
  public static final int SUBSCRIPTIONS_PER_SOCKET = 2_000;
  public static final int JSON_DEPTH = 64;
  public static final int COLUMN_OPTIONS = 1_000;
  public static final int CONFLICTS_LISTED = 1_000;
  public static final int DISTINCT_VALUES = 1_000;

  /** How many of their changes to one grid a user can undo. */
  public static final int UNDO_DEPTH = 100;

  /** A change can no longer be undone once the grid has had this many later events. */
  public static final int UNDO_REACH_EVENTS = 50_000;

  public static final int NAMED_VERSIONS = 1_000;
  public static final int TABS_PRESENT = 200;
  public static final int FOLDERS = 2_000;
  public static final int FOLDER_DEPTH = 20;
  public static final int VIEWS_PER_GRID = 100;
  public static final int VIEW_BYTES = 64 << 10;
  public static final int ALL_VIEWS_BYTES = 4 << 20;

  /** The values in one form's draft, as JSON. */
  public static final int DRAFT_BYTES = 2 << 20;

  /** A file that is uploaded through a form. */
  public static final int UPLOAD_BYTES = 50 << 20;

  public static final int PASSWORD_MIN_CHARACTERS = 10;
  public static final int PASSWORD_CHARACTERS = 1_000;
  public static final int NAMED_USERS = 1_000;
  public static final int LINKS_PER_GRID = 50;

  /** In one command of somebody who may add rows to a grid, but not edit it. */
  public static final int ROWS_BY_VISITOR = 100;

  private Limits() {}
}
