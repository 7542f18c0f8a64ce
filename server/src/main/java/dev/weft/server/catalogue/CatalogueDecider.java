package dev.weft.server.catalogue;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueCommand.AddFolder;
import dev.weft.protocol.CatalogueCommand.AddGrid;
import dev.weft.protocol.CatalogueCommand.ConfirmErased;
import dev.weft.protocol.CatalogueCommand.DeleteView;
import dev.weft.protocol.CatalogueCommand.EmptyTrash;
import dev.weft.protocol.CatalogueCommand.FollowRenames;
import dev.weft.protocol.CatalogueCommand.MoveFolder;
import dev.weft.protocol.CatalogueCommand.MoveGrid;
import dev.weft.protocol.CatalogueCommand.MoveToTrash;
import dev.weft.protocol.CatalogueCommand.RemovePreset;
import dev.weft.protocol.CatalogueCommand.RenameFolder;
import dev.weft.protocol.CatalogueCommand.RenameGrid;
import dev.weft.protocol.CatalogueCommand.RestoreFromTrash;
import dev.weft.protocol.CatalogueCommand.SaveView;
import dev.weft.protocol.CatalogueCommand.SetPreset;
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
import dev.weft.protocol.CatalogueEvent.RestoredFromTrash;
import dev.weft.protocol.CatalogueEvent.TrashEmptied;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Folder;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.TrashItem;
import dev.weft.protocol.User;
import dev.weft.server.table.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the catalogue's commands. */
public final class CatalogueDecider {
  /**
   * What a command's event depends on, beside the catalogue.
   *
   * @param seq that the event will have, from which new ids are made
   * @param columnsOf a grid's columns now; it may block
   */
  public record Occasion(
      User user, long seq, long timeMillis, Function<String, List<ColumnInfo>> columnsOf) {}

  private final Catalogue catalogue;
  private final Occasion occasion;
  private final FolderTree tree;

  private CatalogueDecider(Catalogue catalogue, Occasion occasion) {
    this.catalogue = catalogue;
    this.occasion = occasion;
    tree = new FolderTree(catalogue.folders());
  }

  /** The event that the command causes, or a {@link Refusal}. */
  public static CatalogueEvent decide(
      Catalogue catalogue, CatalogueCommand command, Occasion occasion) {
    return new CatalogueDecider(catalogue, occasion).decide(command);
  }

  private CatalogueEvent decide(CatalogueCommand command) {
    if (command instanceof AddGrid add) {
      return new GridAdded(add.grid(), catalogue.freeName(add.name()), existing(add.folder()));
    }
    if (command instanceof RenameGrid rename) {
      String was = catalogue.grid(rename.grid()).name();
      return new GridRenamed(
          rename.grid(),
          was.equals(rename.name().strip()) ? was : catalogue.freeName(rename.name()));
    }
    if (command instanceof MoveGrid move) {
      return new GridMoved(catalogue.grid(move.grid()).id(), existing(move.folder()));
    }
    if (command instanceof AddFolder add) {
      requireRoomForFolders(1);
      return new FolderAdded(
          placed("f" + occasion.seq(), Names.fit(add.name(), "folder"), add.parent()));
    }
    if (command instanceof RenameFolder rename) {
      String parent = catalogue.folder(rename.folder()).parent();
      return new FolderRenamed(
          rename.folder(),
          placed(rename.folder(), Names.fit(rename.name(), "folder"), parent).name());
    }
    if (command instanceof MoveFolder move) {
      String name = catalogue.folder(move.folder()).name();
      return new FolderMoved(move.folder(), placed(move.folder(), name, move.parent()).parent());
    }
    if (command instanceof MoveToTrash move) {
      return new MovedToTrash(trashItem(move.item()));
    }
    if (command instanceof RestoreFromTrash restore) {
      return restore(catalogue.inTrash(restore.item()));
    }
    if (command instanceof EmptyTrash empty) {
      Stream<TrashItem> items =
          empty.items() == null
              ? catalogue.trash().stream()
              : empty.items().stream().distinct().map(catalogue::inTrash);
      return new TrashEmptied(items.map(TrashItem::id).toList());
    }
    if (command instanceof ConfirmErased erased) {
      if (!catalogue.erasing().contains(erased.grid())) {
        throw Catalogue.missing("grid being erased", erased.grid());
      }
      return new GridErased(erased.grid());
    }
    if (command instanceof SaveView save) {
      return new ViewRules(catalogue, occasion).save(save);
    }
    if (command instanceof DeleteView delete) {
      return new ViewRules(catalogue, occasion).delete(delete);
    }
    if (command instanceof SetPreset set) {
      return PresetRules.set(catalogue.presets(), set);
    }
    if (command instanceof RemovePreset remove) {
      return PresetRules.remove(catalogue.presets(), remove);
    }
    if (command instanceof FollowRenames follow) {
      return new ViewRules(catalogue, occasion).followRenames(follow.grid());
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  private @Nullable String existing(@Nullable String folder) {
    return folder == null ? null : catalogue.folder(folder).id();
  }

  /** The folder with that name and parent, if it may have them. */
  private Folder placed(String id, String name, @Nullable String parent) {
    List<String> above = tree.pathTo(existing(parent));
    if (above.contains(id)) {
      throw Refusal.invalid("A folder cannot be moved into itself or into a folder that it holds.");
    }
    if (above.size() + tree.heightOf(id) > Limits.FOLDER_DEPTH) {
      throw new Refusal(
          Code.TOO_LARGE, "Folders nest at most %d deep.".formatted(Limits.FOLDER_DEPTH));
    }
    if (tree.childrenOf(parent).stream()
        .anyMatch(other -> other.name().equals(name) && !other.id().equals(id))) {
      throw Names.taken(name, "folder");
    }
    return new Folder(id, name, parent);
  }

  private void requireRoomForFolders(int count) {
    if (catalogue.folders().size() + count > Limits.FOLDERS) {
      throw new Refusal(
          Code.TOO_LARGE, "A workspace has at most %d folders.".formatted(Limits.FOLDERS));
    }
  }

  private TrashItem trashItem(String id) {
    Person by = Person.of(occasion.user());
    CatalogueEntry grid = catalogue.find(id).orElse(null);
    if (grid != null) {
      return new TrashItem(id, grid.name(), by, occasion.timeMillis(), List.of(), List.of(grid));
    }
    Folder top =
        catalogue.findFolder(id).orElseThrow(() -> Catalogue.missing("grid or folder", id));
    List<Folder> folders = tree.withAllBelow(top).toList();
    Set<String> ids = folders.stream().map(Folder::id).collect(Collectors.toSet());
    List<CatalogueEntry> grids =
        catalogue.grids().stream()
            .filter(held -> held.folder() != null && ids.contains(held.folder()))
            .toList();
    return new TrashItem(id, top.name(), by, occasion.timeMillis(), folders, grids);
  }

  private RestoredFromTrash restore(TrashItem item) {
    requireRoomForFolders(item.folders().size());
    List<Folder> folders =
        item.folders().stream()
            .map(folder -> folder.id().equals(item.id()) ? restoredTop(folder, item) : folder)
            .toList();
    Set<String> taken = new HashSet<>();
    catalogue.grids().forEach(grid -> taken.add(grid.name()));
    Set<String> clashing = Set.copyOf(taken);
    item.grids().forEach(grid -> taken.add(grid.name()));
    List<CatalogueEntry> grids = new ArrayList<>();
    for (CatalogueEntry grid : item.grids()) {
      String name =
          clashing.contains(grid.name()) ? Names.numbered(grid.name(), taken) : grid.name();
      taken.add(name);
      String folder = folders.isEmpty() ? surviving(grid.folder()) : grid.folder();
      grids.add(new CatalogueEntry(grid.id(), name, folder));
    }
    return new RestoredFromTrash(item.id(), folders, grids);
  }

  private Folder restoredTop(Folder folder, TrashItem item) {
    String parent = surviving(folder.parent());
    if (tree.pathTo(parent).size() + new FolderTree(item.folders()).heightOf(folder.id())
        > Limits.FOLDER_DEPTH) {
      parent = null;
    }
    Set<String> taken =
        tree.childrenOf(parent).stream().map(Folder::name).collect(Collectors.toSet());
    return new Folder(folder.id(), Names.numbered(folder.name(), taken), parent);
  }

  private @Nullable String surviving(@Nullable String folder) {
    return folder != null && catalogue.findFolder(folder).isPresent() ? folder : null;
  }
}
