package dev.weft.server.catalogue;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.CatalogueEvent.FolderAdded;
import dev.weft.protocol.CatalogueEvent.FolderMoved;
import dev.weft.protocol.CatalogueEvent.FolderRenamed;
import dev.weft.protocol.CatalogueEvent.GridAdded;
import dev.weft.protocol.CatalogueEvent.GridErased;
import dev.weft.protocol.CatalogueEvent.GridMoved;
import dev.weft.protocol.CatalogueEvent.GridRenamed;
import dev.weft.protocol.CatalogueEvent.MovedToTrash;
import dev.weft.protocol.CatalogueEvent.PresetRemoved;
import dev.weft.protocol.CatalogueEvent.PresetSet;
import dev.weft.protocol.CatalogueEvent.RestoredFromTrash;
import dev.weft.protocol.CatalogueEvent.TrashEmptied;
import dev.weft.protocol.CatalogueEvent.ViewDeleted;
import dev.weft.protocol.CatalogueEvent.ViewSaved;
import dev.weft.protocol.CatalogueEvent.ViewsRewritten;
import dev.weft.protocol.Folder;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.TrashItem;
import dev.weft.protocol.WorkspacePresets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Applies the catalogue's events. They are facts, so nothing is judged here. */
public final class CatalogueEvolver {
  private final Map<String, CatalogueEntry> grids;
  private final Map<String, Folder> folders;
  private final Map<String, TrashItem> trash;
  private final Map<String, SavedView> views;
  private final Set<String> erasing;
  private WorkspacePresets presets;

  private CatalogueEvolver(Catalogue catalogue) {
    grids = byId(catalogue.grids(), CatalogueEntry::id);
    folders = byId(catalogue.folders(), Folder::id);
    trash = byId(catalogue.trash(), TrashItem::id);
    views = byId(catalogue.views(), SavedView::id);
    erasing = new LinkedHashSet<>(catalogue.erasing());
    presets = catalogue.presets();
  }

  public static Catalogue evolve(Catalogue catalogue, CatalogueEvent event) {
    CatalogueEvolver draft = new CatalogueEvolver(catalogue);
    draft.apply(event);
    return new Catalogue(
        List.copyOf(draft.grids.values()),
        List.copyOf(draft.folders.values()),
        List.copyOf(draft.trash.values()),
        List.copyOf(draft.views.values()),
        List.copyOf(draft.erasing),
        draft.presets);
  }

  private void apply(CatalogueEvent event) {
    if (event instanceof GridAdded added) {
      grids.put(added.grid(), new CatalogueEntry(added.grid(), added.name(), added.folder()));
    } else if (event instanceof GridRenamed renamed) {
      grids.computeIfPresent(
          renamed.grid(), (id, was) -> new CatalogueEntry(id, renamed.name(), was.folder()));
    } else if (event instanceof GridMoved moved) {
      grids.computeIfPresent(
          moved.grid(), (id, was) -> new CatalogueEntry(id, was.name(), moved.folder()));
    } else if (event instanceof FolderAdded added) {
      folders.put(added.folder().id(), added.folder());
    } else if (event instanceof FolderRenamed renamed) {
      folders.computeIfPresent(
          renamed.folder(), (id, was) -> new Folder(id, renamed.name(), was.parent()));
    } else if (event instanceof FolderMoved moved) {
      folders.computeIfPresent(
          moved.folder(), (id, was) -> new Folder(id, was.name(), moved.parent()));
    } else if (event instanceof MovedToTrash moved) {
      moved.item().grids().forEach(grid -> grids.remove(grid.id()));
      moved.item().folders().forEach(folder -> folders.remove(folder.id()));
      trash.put(moved.item().id(), moved.item());
    } else if (event instanceof RestoredFromTrash restored) {
      trash.remove(restored.item());
      grids.putAll(byId(restored.grids(), CatalogueEntry::id));
      folders.putAll(byId(restored.folders(), Folder::id));
    } else if (event instanceof TrashEmptied emptied) {
      erasing.addAll(
          Catalogue.gridsIn(emptied.items().stream().map(id -> requireNonNull(trash.remove(id)))));
      views.values().removeIf(view -> erasing.contains(view.grid()));
    } else if (event instanceof GridErased erased) {
      erasing.remove(erased.grid());
    } else if (event instanceof ViewSaved saved) {
      views.put(saved.view().id(), saved.view());
    } else if (event instanceof ViewDeleted deleted) {
      views.remove(deleted.view());
    } else if (event instanceof PresetSet set) {
      presets = presets.with(set.kind(), set.name(), set.fields());
    } else if (event instanceof PresetRemoved removed) {
      presets = presets.with(removed.kind(), removed.name(), null);
    } else if (event instanceof ViewsRewritten rewritten) {
      views.putAll(byId(rewritten.views(), SavedView::id));
    } else {
      throw new AssertionError("No transition for " + event.getClass());
    }
  }

  private static <T> Map<String, T> byId(List<T> things, Function<T, String> idOf) {
    Map<String, T> byId = new LinkedHashMap<>();
    things.forEach(thing -> byId.put(idOf.apply(thing), thing));
    return byId;
  }
}
