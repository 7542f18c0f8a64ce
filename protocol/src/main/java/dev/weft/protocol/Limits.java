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

  private Limits() {}
}
