package dev.weft.protocol;

/** Why a request was refused: a code for programs and a message for people. */
public record Problem(Code code, String message) {
  private static final int QUOTED_LENGTH = 60;

  /** Shows a user's text inside a message: quoted, short and on one line. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > QUOTED_LENGTH;
    String shown = cut ? text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "…" : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }
}
