package dev.weft.server.document;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Formatting;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.RulesText;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.Presets;
import dev.weft.server.rules.Rules;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.Mask;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Looks} of one open grid up to date. It compiles the rules again only when their
 * text, the columns or the presets have changed. It runs after each commit, on that thread.
 */
final class Stylist {
  /** A stream of edits looks at the presets and the other grids no more often than this. */
  private static final long PAUSE_MILLIS = 250;

  /** What rules are compiled from. */
  private record Recipe(String source, List<ColumnInfo> columns, Presets presets) {}

  private final Lookups lookups;
  private final Mask mask;
  private Formatting formatting = Formatting.NONE;
  private Lookups.@Nullable Moment workspace;
  private @Nullable Recipe recipe;
  private Looks looks = Looks.NONE;
  private long nextLookMillis;

  Stylist(Lookups lookups, Mask mask) {
    this.mask = mask;
    this.lookups = lookups;
  }

  /** With {@code exact}, the result has every change that was acknowledged before the call. */
  Looks looksOf(Grid grid, boolean exact, long nowMillis) {
    if (grid.formatting().source().isEmpty()) {
      workspace = null;
      recipe = null;
      looks = Looks.NONE;
    } else if (!fits(grid)) {
      refresh(grid);
    } else if (exact || nowMillis >= nextLookMillis) {
      nextLookMillis = nowMillis + PAUSE_MILLIS;
      if (workspace == null || !workspace.isCurrent()) {
        refresh(grid);
      }
    }
    return looks;
  }

  private boolean fits(Grid grid) {
    return recipe != null
        && formatting.equals(grid.formatting())
        && recipe.columns().equals(grid.table().infos());
  }

  private void refresh(Grid grid) {
    Lookups.Moment now = lookups.now();
    Workspace seen = now.seenThrough(mask);
    Recipe wanted = new Recipe(RulesText.current(grid, seen), grid.table().infos(), now.presets());
    Rules rules =
        wanted.equals(recipe)
            ? looks.rules()
            : Rules.lenient(wanted.source(), wanted.columns(), wanted.presets());
    Looks whole = Looks.of(rules, seen);
    looks = mask.hidden().isEmpty() ? whole : whole.withoutText();
    formatting = grid.formatting();
    recipe = wanted;
    workspace = now;
  }
}
