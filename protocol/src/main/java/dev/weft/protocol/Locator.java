package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * How an element of a page is found.
 *
 * @param role an ARIA role; without one, the name is the element's text
 * @param name its accessible name, or for a cell its column's. Empty if it has none.
 * @param containing text that tells it from others of its role
 * @param row for a cell of a grid, its row's number
 * @param scrolled for a cell, where its grid had been scrolled to show it
 * @param nth its place among those that the rest does not tell apart
 */
public record Locator(
    @Nullable String role,
    String name,
    @Nullable String containing,
    @Nullable Integer row,
    @Nullable Scrolled scrolled,
    @Nullable Integer nth,
    @Nullable Locator within) {
  /** Stands for a file input, which has no role and is found by its label. */
  public static final String FILE = "file";

  public enum Scrolled {
    @JsonProperty("down")
    DOWN,
    @JsonProperty("across")
    ACROSS,
    @JsonProperty("both")
    BOTH
  }

  public String describe() {
    String what = role == null ? "the text" : role;
    String own =
        name.isEmpty() && containing == null
            ? "an unnamed " + what
            : what + " " + Problem.quote(containing == null ? name : containing);
    return own
        + (row == null ? "" : " of row " + row)
        + (within == null ? "" : " in " + within.describe());
  }
}
