package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Whether 04/07/2024 is in July or in April. */
public enum DateOrder {
  DMY,
  MDY;

  @JsonValue
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
