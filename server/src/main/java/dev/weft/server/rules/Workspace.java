package dev.weft.server.rules;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that rules use from outside their own grid, at one moment. The first call for a table may
 * block, so a {@link Painter} is given {@link Looks} instead.
 */
public interface Workspace extends GridLookup {
  /** One with no grids, and only the built-in presets. */
  Workspace EMPTY =
      new Workspace() {
        @Override
        public Presets presets() {
          return Presets.BUILT_IN;
        }

        @Override
        public List<CatalogueEntry> grids() {
          return List.of();
        }

        @Override
        public @Nullable Table table(String gridName) {
          return null;
        }
      };

  Presets presets();

  List<CatalogueEntry> grids();

  /** Without what is kept from a user. */
  default Workspace seenThrough(Mask mask) {
    return mask.isNone() ? this : new MaskedWorkspace(this, mask);
  }

  @Override
  default List<String> names() {
    return grids().stream().map(CatalogueEntry::name).toList();
  }
}
