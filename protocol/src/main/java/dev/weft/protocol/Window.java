package dev.weft.protocol;

/** A stretch of a view's rows. */
public record Window(int offset, int limit) {
  public static final Window FIRST = new Window(0, 100);

  public Window {
    if (offset < 0) {
      throw Refusal.invalid("A window's offset cannot be negative, but it is " + offset + ".");
    }
    if (limit < 0 || limit > Limits.WINDOW_ROWS) {
      throw Refusal.invalid(
          "A window's limit must be from 0 to %d, but it is %d."
              .formatted(Limits.WINDOW_ROWS, limit));
    }
  }
}
