package dev.weft.server.rules;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A workspace without the grids and columns that are kept from a user. */
record MaskedWorkspace(Workspace whole, Mask mask) implements Workspace {
  @Override
  public Presets presets() {
    return whole.presets();
  }

  @Override
  public List<CatalogueEntry> grids() {
    return whole.grids().stream().filter(grid -> mask.opens(grid.id())).toList();
  }

  @Override
  public @Nullable Table table(String gridName) {
    for (CatalogueEntry grid : grids()) {
      Table table = grid.name().equals(gridName) ? whole.table(gridName) : null;
      if (table != null) {
        return mask.of(grid.id()).over(table);
      }
    }
    return null;
  }
}
