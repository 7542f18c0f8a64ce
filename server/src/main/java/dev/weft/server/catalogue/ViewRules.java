package dev.weft.server.catalogue;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.CatalogueCommand.DeleteView;
import dev.weft.protocol.CatalogueCommand.SaveView;
import dev.weft.protocol.CatalogueEvent.ViewDeleted;
import dev.weft.protocol.CatalogueEvent.ViewSaved;
import dev.weft.protocol.CatalogueEvent.ViewsRewritten;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.View;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.table.Column;
import dev.weft.server.table.Names;
import dev.weft.server.table.Table;
import dev.weft.server.view.Renames;
import dev.weft.server.view.ViewPlan;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Judges the commands about saved views. */
final class ViewRules {
  private static final int MAX_WIDTH_PIXELS = 10_000;

  private final Catalogue catalogue;
  private final CatalogueDecider.Occasion occasion;

  ViewRules(Catalogue catalogue, CatalogueDecider.Occasion occasion) {
    this.catalogue = catalogue;
    this.occasion = occasion;
  }

  ViewSaved save(SaveView command) {
    String grid = catalogue.grid(command.grid()).id();
    SavedView replaced = command.view() == null ? null : changeable(command.view());
    if (replaced != null && !replaced.grid().equals(grid)) {
      throw Refusal.invalid("That view belongs to another grid.");
    }
    ViewLayout layout = command.layout();
    List<ColumnInfo> columns = occasion.columnsOf().apply(grid);
    requireFit(layout, columns);
    String filter = layout.filter();
    SavedView view =
        new SavedView(
            replaced == null ? "v" + occasion.seq() : replaced.id(),
            grid,
            Names.fit(command.name(), "view"),
            replaced == null ? Person.of(occasion.user()) : replaced.author(),
            layout,
            filter == null || filter.isBlank() ? Map.of() : Renames.namesIn(filter, columns));
    requireRoom(view);
    return new ViewSaved(view);
  }

  ViewDeleted delete(DeleteView command) {
    return new ViewDeleted(changeable(command.view()).id());
  }

  ViewsRewritten followRenames(String grid) {
    List<ColumnInfo> columns = occasion.columnsOf().apply(grid);
    List<SavedView> rewritten =
        catalogue.views().stream()
            .filter(
                view -> view.grid().equals(grid) && !Renames.since(view.names(), columns).isEmpty())
            .map(view -> rewritten(view, columns))
            .toList();
    if (rewritten.isEmpty()) {
      throw new Refusal(Code.CONFLICT, "The grid's views already have its columns' names.");
    }
    return new ViewsRewritten(rewritten);
  }

  private static SavedView rewritten(SavedView view, List<ColumnInfo> columns) {
    String filter = Renames.follow(requireNonNull(view.layout().filter()), view.names(), columns);
    Map<String, String> names = new TreeMap<>(view.names());
    names.putAll(Renames.since(view.names(), columns));
    return new SavedView(
        view.id(),
        view.grid(),
        view.name(),
        view.author(),
        view.layout().withFilter(filter),
        names);
  }

  private SavedView changeable(String id) {
    SavedView view = catalogue.view(id);
    if (!view.author().id().equals(occasion.user().id())) {
      occasion.user().require(Rights.BUILD, "change a view that someone else saved");
    }
    return view;
  }

  private static void requireFit(ViewLayout layout, List<ColumnInfo> columns) {
    if (Json.bytes(layout).length > Limits.VIEW_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE, "A saved view takes at most %d KB.".formatted(Limits.VIEW_BYTES >> 10));
    }
    // Compiling the sort and the search checks them as a subscription would.
    Table shape = Table.of(columns.stream().map(Column::empty).toList(), 0);
    var unused = new ViewPlan(new View(layout.sort(), null, layout.search(), null), shape);
    if (layout.frozen() != null && layout.frozen() < 0) {
      throw Refusal.invalid("'frozen' cannot be negative.");
    }
    if (layout.widths() != null
        && layout.widths().values().stream()
            .anyMatch(width -> width < 1 || width > MAX_WIDTH_PIXELS)) {
      throw Refusal.invalid(
          "A column's width must be from 1 to %d pixels.".formatted(MAX_WIDTH_PIXELS));
    }
  }

  private void requireRoom(SavedView view) {
    List<SavedView> others =
        catalogue.views().stream().filter(other -> !other.id().equals(view.id())).toList();
    List<SavedView> siblings =
        others.stream().filter(other -> other.grid().equals(view.grid())).toList();
    if (siblings.stream().anyMatch(other -> other.name().equals(view.name()))) {
      throw Names.taken(view.name(), "view");
    }
    if (siblings.size() >= Limits.VIEWS_PER_GRID) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A grid has at most %d saved views. Delete one first.".formatted(Limits.VIEWS_PER_GRID));
    }
    if (Json.bytes(others).length + Json.bytes(view).length > Limits.ALL_VIEWS_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE,
          "The workspace's saved views take at most %d MB. Delete some first."
              .formatted(Limits.ALL_VIEWS_BYTES >> 20));
    }
  }
}
