package dev.weft.server.catalogue;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Folder;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.TrashItem;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.table.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The state of the catalogue. It never changes. Start at {@link CatalogueDecider} for its rules.
 *
 * @param grids those in use, in order of creation
 * @param views of the grids in use and of those in the trash
 * @param erasing the grids from an emptied trash of which something may be left
 */
public record Catalogue(
    List<CatalogueEntry> grids,
    List<Folder> folders,
    List<TrashItem> trash,
    List<SavedView> views,
    List<String> erasing,
    WorkspacePresets presets) {
  /** The id of the catalogue document. */
  public static final String ID = "catalogue";

  public static final Catalogue EMPTY =
      new Catalogue(List.of(), List.of(), List.of(), List.of(), List.of(), WorkspacePresets.NONE);

  public Optional<CatalogueEntry> find(String gridId) {
    return grids.stream().filter(grid -> grid.id().equals(gridId)).findFirst();
  }

  /** A grid's name as it would be stored, or a {@link Refusal} if it is unfit or taken. */
  public String freeName(String wanted) {
    String name = Names.fit(wanted, "grid");
    if (grids.stream().anyMatch(grid -> grid.name().equals(name))) {
      throw Names.taken(name, "grid");
    }
    return name;
  }

  /** The views of the grids that are not in the trash. */
  public List<SavedView> viewsInUse() {
    Set<String> inUse = grids.stream().map(CatalogueEntry::id).collect(Collectors.toSet());
    return views.stream().filter(view -> inUse.contains(view.grid())).toList();
  }

  /** The ids of the grids in the trash. */
  public List<String> trashedGrids() {
    return gridsIn(trash.stream());
  }

  static List<String> gridsIn(Stream<TrashItem> items) {
    return items.flatMap(item -> item.grids().stream()).map(CatalogueEntry::id).toList();
  }

  CatalogueEntry grid(String id) {
    return find(id).orElseThrow(() -> missing("grid", id));
  }

  Optional<Folder> findFolder(String id) {
    return folders.stream().filter(folder -> folder.id().equals(id)).findFirst();
  }

  Folder folder(String id) {
    return findFolder(id).orElseThrow(() -> missing("folder", id));
  }

  SavedView view(String id) {
    return views.stream()
        .filter(view -> view.id().equals(id))
        .findFirst()
        .orElseThrow(() -> missing("saved view", id));
  }

  TrashItem inTrash(String id) {
    return trash.stream()
        .filter(item -> item.id().equals(id))
        .findFirst()
        .orElseThrow(() -> missing("item in the trash", id));
  }

  static Refusal missing(String thing, String id) {
    return new Refusal(
        Code.NOT_FOUND, "There is no %s with the id %s.".formatted(thing, Problem.quote(id)));
  }
}
