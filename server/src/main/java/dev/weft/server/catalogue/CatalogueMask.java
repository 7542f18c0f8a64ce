package dev.weft.server.catalogue;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.table.Mask;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Applies to the catalogue what is kept from a user. */
public record CatalogueMask(Mask mask) {
  /** Somebody to whom only single grids are open is not told of the folders. */
  public Catalogue over(Catalogue whole) {
    if (mask.isNone()) {
      return whole;
    }
    boolean member = mask.others().byDefault();
    return new Catalogue(
        whole.grids().stream()
            .filter(grid -> mask.opens(grid.id()))
            .map(grid -> member ? grid : new CatalogueEntry(grid.id(), grid.name(), null))
            .toList(),
        member ? whole.folders() : List.of(),
        whole.trash().stream().filter(item -> member && opensAll(item.grids())).toList(),
        whole.views().stream().filter(this::shows).map(this::withoutHiddenIds).toList(),
        List.of(),
        whole.presets());
  }

  /** Refuses an event that touches a grid which is not open, also by way of its folder. */
  public void requireOpen(CatalogueEvent event, Catalogue before) {
    if (!gridsOf(event, before).stream().allMatch(mask::opens)) {
      throw new Refusal(
          Code.FORBIDDEN,
          "You may not do that: it concerns a grid that is not shared with you for it.");
    }
  }

  private static List<String> gridsOf(CatalogueEvent event, Catalogue before) {
    if (event instanceof CatalogueEvent.GridRenamed renamed) {
      return List.of(renamed.grid());
    }
    if (event instanceof CatalogueEvent.GridMoved moved) {
      return List.of(moved.grid());
    }
    if (event instanceof CatalogueEvent.MovedToTrash moved) {
      return Catalogue.gridsIn(Stream.of(moved.item()));
    }
    if (event instanceof CatalogueEvent.RestoredFromTrash restored) {
      return restored.grids().stream().map(CatalogueEntry::id).toList();
    }
    if (event instanceof CatalogueEvent.ViewSaved saved) {
      return List.of(saved.view().grid());
    }
    if (event instanceof CatalogueEvent.ViewDeleted deleted) {
      return List.of(before.view(deleted.view()).grid());
    }
    return List.of();
  }

  private boolean opensAll(List<CatalogueEntry> grids) {
    return grids.stream().allMatch(grid -> mask.opens(grid.id()));
  }

  /** A filter's text would tell a hidden column's name, and something of its values. */
  private boolean shows(SavedView view) {
    return mask.opens(view.grid())
        && Collections.disjoint(view.names().keySet(), mask.of(view.grid()).hidden());
  }

  private SavedView withoutHiddenIds(SavedView view) {
    Set<String> hidden = mask.of(view.grid()).hidden();
    ViewLayout layout = view.layout();
    if (hidden.isEmpty() || layout.sort() == null) {
      return view;
    }
    ViewLayout unsorted =
        new ViewLayout(
            layout.sort().stream().filter(sort -> !hidden.contains(sort.column())).toList(),
            layout.filter(),
            layout.search(),
            layout.order(),
            layout.widths(),
            layout.hidden(),
            layout.frozen());
    return new SavedView(
        view.id(), view.grid(), view.name(), view.author(), unsorted, view.names());
  }
}
