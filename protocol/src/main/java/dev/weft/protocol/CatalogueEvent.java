package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** The events of the catalogue. */
public sealed interface CatalogueEvent extends Event {
  @JsonTypeName("gridAdded")
  record GridAdded(String grid, String name) implements CatalogueEvent {}
}
