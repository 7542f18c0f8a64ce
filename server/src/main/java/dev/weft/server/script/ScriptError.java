package dev.weft.server.script;

import static java.util.Objects.requireNonNull;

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

  public ScriptError(String message) {
    this(message, null);
  }

  public ScriptError(String message, @Nullable Place place) {
    super(message, null, false, false);
    this.place = place;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  public @Nullable Place place() {
    return place;
  }

  /** The innermost place is the most useful, so one that is known stays. */
  public ScriptError orAt(Place fallback) {
    return place != null ? this : new ScriptError(getMessage(), fallback);
  }
}
