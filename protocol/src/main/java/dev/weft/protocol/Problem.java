package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a request was refused: a code for programs and a message for people.
 *
 * @param conflicts the cells that do not hold what was expected
 * @param blocked the change that an undo or redo could not reverse, which {@code skipChange} takes
 */
public record Problem(
    Code code, String message, @Nullable List<CellConflict> conflicts, @Nullable Long blocked) {
  private static final int QUOTED_LENGTH = 60;

  public Problem(Code code, String message) {
    this(code, message, null, null);
  }

  /** Shows a user's text inside a message: quoted, short and on one line. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > QUOTED_LENGTH;
    String shown = cut ? text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "…" : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }
}
