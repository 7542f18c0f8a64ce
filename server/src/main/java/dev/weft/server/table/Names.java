package dev.weft.server.table;

import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.util.Set;

/** The names that people give to grids, folders, columns and views. */
public final class Names {
  private Names() {}

  /** The name as it would be stored, or a {@link Refusal} that speaks of such a {@code thing}. */
  public static String fit(String wanted, String thing) {
    String name = wanted.strip();
    if (name.isEmpty() || name.length() > Limits.NAME_CHARACTERS) {
      throw Refusal.invalid(
          "A %s's name must have 1 to %d characters.".formatted(thing, Limits.NAME_CHARACTERS));
    }
    if (name.chars().anyMatch(Character::isISOControl) || !Text.isWellFormed(name)) {
      throw Refusal.invalid(
          "A %s's name must be one line of text, with no control characters.".formatted(thing));
    }
    return name;
  }

  public static Refusal taken(String name, String thing) {
    return new Refusal(
        Code.CONFLICT,
        "A %s named %s already exists. Choose another name.".formatted(thing, Problem.quote(name)));
  }

  /** The name itself if it is free, and otherwise the first free one like "orders (2)". */
  public static String numbered(String name, Set<String> taken) {
    String free = name;
    for (int number = 2; taken.contains(free); number++) {
      String suffix = " (" + number + ")";
      int kept = Math.min(name.length(), Limits.NAME_CHARACTERS - suffix.length());
      kept -= Character.isHighSurrogate(name.charAt(kept - 1)) ? 1 : 0;
      free = name.substring(0, kept) + suffix;
    }
    return free;
  }
}
