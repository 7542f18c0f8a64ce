package dev.weft.protocol;

/** A signed-in person or script. The id is the token's {@code sub}; the name is for display. */
public record User(String id, String name, int rights) {
  /** Refuses a user below the level. The action completes the sentence "You may not …". */
  public void require(int level, String action) {
    if (rights < level) {
      throw new Refusal(
          Code.FORBIDDEN,
          "You may not %s: that needs rights %d, and you have %d."
              .formatted(action, level, rights));
    }
  }
}
