package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What stands before a number's fraction. The other mark may group thousands. */
public enum DecimalMark {
  POINT,
  COMMA;

  @JsonValue
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
