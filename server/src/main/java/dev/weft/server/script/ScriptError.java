package dev.weft.server.script;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A mistake of the app's author that showed while it ran. It is expected, so it has no trace. */
public final class ScriptError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An offset in one of the app's files. */
  public record Place(String file, int offset) {}

  /** In place of a place: no mistake, but news for the user, such as a server's refusal. */
  public static final Place FOR_THE_USER = new Place(":user", 0);

  /** As {@link #FOR_THE_USER}, once the user knows. It only ends the handler. */
  public static final Place ALREADY_TOLD = new Place(":told", 0);

  private final transient @Nullable Place place;
  private final transient Map<String, ?> details;

  public ScriptError(String message) {
    this(message, null);
  }

  public ScriptError(String message, @Nullable Place place) {
    this(message, place, Map.of());
  }

  /** The details are members of the error that a script catches. */
  public ScriptError(String message, @Nullable Place place, Map<String, ?> details) {
    super(message, null, false, false);
    this.details = details;
    this.place = place;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  public @Nullable Place place() {
    return place;
  }

  Map<String, ?> details() {
    return details;
  }

  /** The innermost place is the most useful, so one that is known stays. */
  public ScriptError orAt(Place fallback) {
    return place != null ? this : new ScriptError(getMessage(), fallback, details);
  }
}
