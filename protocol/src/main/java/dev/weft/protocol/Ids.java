package dev.weft.protocol;

/** The ids that senders choose: those of users and of commands. */
public final class Ids {
  private Ids() {}

  /** Whether every journal stores it exactly, and a log line can show it. */
  public static boolean isFit(String id) {
    return !id.isEmpty()
        && id.length() <= Limits.ID_CHARACTERS
        && id.codePoints()
            .noneMatch(
                c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
  }
}
