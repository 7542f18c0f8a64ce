package dev.weft.server.app.data;

import dev.weft.grammar.Spelling;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.SavedView;
import dev.weft.server.catalogue.Catalogue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides which grid a name stands for. A grid's id is a name too, and outlasts a rename.
 *
 * @param copies by name, the ids of a test's grids, which then sees no others
 * @param copiedViews the saved views of those
 */
public record GridScope(@Nullable Map<String, String> copies, List<SavedView> copiedViews) {
  public static final GridScope WORKSPACE = new GridScope(null, List.of());

  /** The grid's id, or a {@link Refusal}. */
  String idOf(String name, Catalogue catalogue) {
    if (copies == null) {
      return listed(name, catalogue).orElseThrow(() -> missing(name, catalogue));
    }
    return Optional.ofNullable(copies.get(name))
        .orElseThrow(
            () ->
                new Refusal(
                    Code.NOT_FOUND,
                    "This test's data has no grid named " + Problem.quote(name) + "."));
  }

  List<SavedView> viewsOf(String grid, Catalogue catalogue) {
    List<SavedView> all = copies == null ? catalogue.views() : copiedViews;
    return all.stream().filter(view -> view.grid().equals(grid)).toList();
  }

  static Optional<String> listed(String name, Catalogue catalogue) {
    return catalogue.grids().stream()
        .filter(grid -> grid.name().equals(name))
        .findFirst()
        .or(() -> catalogue.find(name))
        .map(CatalogueEntry::id);
  }

  private static Refusal missing(String name, Catalogue catalogue) {
    List<String> names = catalogue.grids().stream().map(CatalogueEntry::name).toList();
    String cure =
        Spelling.nearest(name, names)
            .map(near -> " Did you mean " + Problem.quote(near) + "?")
            .orElse("");
    return new Refusal(
        Code.NOT_FOUND, "There is no grid named " + Problem.quote(name) + "." + cure);
  }
}
