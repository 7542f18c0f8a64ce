package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** A wish to change one document. It becomes exactly one {@link Event}, or is rejected whole. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "op")
public sealed interface Command permits AccessCommand, GridCommand, CatalogueCommand, DraftCommand {
  /** The level that the sender needs. */
  int rights();
}
