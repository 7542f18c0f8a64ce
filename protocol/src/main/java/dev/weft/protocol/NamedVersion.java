package dev.weft.protocol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A name for a document's state after the event {@code at}. */
public record NamedVersion(long at, String name) {
  /** The versions, the newest first, once one has been named or has lost its name. */
  public static List<NamedVersion> after(
      List<NamedVersion> versions, long at, @Nullable String name) {
    List<NamedVersion> named = new ArrayList<>(versions);
    named.removeIf(version -> version.at() == at);
    if (name != null) {
      named.add(new NamedVersion(at, name));
    }
    named.sort(Comparator.comparingLong(NamedVersion::at).reversed());
    return List.copyOf(named);
  }

  /** For a timeline. */
  public static String wordsFor(long at, @Nullable String name) {
    return name == null
        ? "removed the name of the version at event " + at
        : "named the version at event %d %s".formatted(at, Problem.quote(name));
  }
}
