package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a preset is for. Each kind has names of its own. */
public enum PresetKind {
  STYLE,
  FORMAT;

  @JsonValue
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
