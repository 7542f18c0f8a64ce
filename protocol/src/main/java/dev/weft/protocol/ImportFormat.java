package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The kinds of file that can be imported. CSV has any separator; JSON includes JSON Lines. */
public enum ImportFormat {
  CSV,
  XLSX,
  JSON,
  ARROW;

  @JsonValue
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
