package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/**
 * A change that has happened to one document. In the log its JSON also has {@code userName}, if the
 * sender's name differs from their id.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonIgnoreProperties(Event.USER_NAME)
public sealed interface Event permits AccessEvent, GridEvent, CatalogueEvent, DraftEvent {
  String USER_NAME = "userName";

  /** What the sender is told. */
  default Http.Receipt receipt(long seq) {
    return new Http.Receipt(seq, null, null, null, null);
  }
}
