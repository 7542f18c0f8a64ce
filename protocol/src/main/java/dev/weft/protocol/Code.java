package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The stable part of an error, which programs read. */
public enum Code {
  INVALID(400),
  UNAUTHORIZED(401),
  FORBIDDEN(403),
  NOT_FOUND(404),
  CONFLICT(409),
  TOO_LARGE(413),
  RATE_LIMITED(429),
  /** The outcome is unknown. The sender repeats the command with the same id. */
  UNAVAILABLE(503);

  private final int httpStatus;

  Code(int httpStatus) {
    this.httpStatus = httpStatus;
  }

  public int httpStatus() {
    return httpStatus;
  }

  @JsonValue
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
