package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a column's cells hold. Any cell may also be empty. */
public enum ColumnType {
  TEXT,
  CHOICE,
  INTEGER,
  NUMBER,
  BOOLEAN,
  DATE,
  DATETIME,
  LIST;

  @JsonValue
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
