package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** The commands of the catalogue, the one document that names all grids. */
public sealed interface CatalogueCommand extends Command {
  @Override
  default int rights() {
    return Rights.BUILD;
  }

  @Internal
  @JsonTypeName("addGrid")
  record AddGrid(String grid, String name) implements CatalogueCommand {}
}
