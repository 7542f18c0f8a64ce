package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The commands of the catalogue, the one document that names all grids. */
public sealed interface CatalogueCommand extends Command {
  @Override
  default int rights() {
    return Rights.BUILD;
  }

  @Internal
  @JsonTypeName("addGrid")
  record AddGrid(String grid, String name, @Nullable String folder) implements CatalogueCommand {}

  @JsonTypeName("renameGrid")
  record RenameGrid(String grid, String name) implements CatalogueCommand {}

  @JsonTypeName("moveGrid")
  record MoveGrid(String grid, @Nullable String folder) implements CatalogueCommand {}

  @JsonTypeName("addFolder")
  record AddFolder(String name, @Nullable String parent) implements CatalogueCommand {}

  @JsonTypeName("renameFolder")
  record RenameFolder(String folder, String name) implements CatalogueCommand {}

  @JsonTypeName("moveFolder")
  record MoveFolder(String folder, @Nullable String parent) implements CatalogueCommand {}

  /** The item is the id of a grid or a folder. */
  @JsonTypeName("moveToTrash")
  record MoveToTrash(String item) implements CatalogueCommand {}

  @JsonTypeName("restoreFromTrash")
  record RestoreFromTrash(String item) implements CatalogueCommand {}

  /** Erases these items for good, or all of them. */
  @JsonTypeName("emptyTrash")
  record EmptyTrash(@Nullable List<String> items) implements CatalogueCommand {
    @Override
    public int rights() {
      return Rights.ADMIN;
    }
  }

  /** Reports that nothing is left of a grid from the emptied trash. */
  @Internal
  @JsonTypeName("confirmErased")
  record ConfirmErased(String grid) implements CatalogueCommand {}

  /** With {@code view}, replaces that view's name and layout. */
  @JsonTypeName("saveView")
  record SaveView(String grid, @Nullable String view, String name, ViewLayout layout)
      implements CatalogueCommand {
    @Override
    public int rights() {
      return Rights.EDIT;
    }
  }

  @JsonTypeName("deleteView")
  record DeleteView(String view) implements CatalogueCommand {
    @Override
    public int rights() {
      return Rights.EDIT;
    }
  }

  /** Adds a preset, or replaces the one of that kind and name. */
  @JsonTypeName("setPreset")
  record SetPreset(PresetKind kind, String name, Map<String, @AnyJson JsonNode> fields)
      implements CatalogueCommand {}

  @JsonTypeName("removePreset")
  record RemovePreset(PresetKind kind, String name) implements CatalogueCommand {}

  /** Rewrites the filters of a grid's saved views in its columns' present names. */
  @Internal
  @JsonTypeName("followRenames")
  record FollowRenames(String grid) implements CatalogueCommand {}
}
