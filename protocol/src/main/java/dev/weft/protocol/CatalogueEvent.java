package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The events of the catalogue. */
public sealed interface CatalogueEvent extends Event {
  @JsonTypeName("gridAdded")
  record GridAdded(String grid, String name, @Nullable String folder) implements CatalogueEvent {}

  @JsonTypeName("gridRenamed")
  record GridRenamed(String grid, String name) implements CatalogueEvent {}

  @JsonTypeName("gridMoved")
  record GridMoved(String grid, @Nullable String folder) implements CatalogueEvent {}

  @JsonTypeName("folderAdded")
  record FolderAdded(Folder folder) implements CatalogueEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return Http.Receipt.ofCreated(seq, folder.id());
    }
  }

  @JsonTypeName("folderRenamed")
  record FolderRenamed(String folder, String name) implements CatalogueEvent {}

  @JsonTypeName("folderMoved")
  record FolderMoved(String folder, @Nullable String parent) implements CatalogueEvent {}

  @JsonTypeName("movedToTrash")
  record MovedToTrash(TrashItem item) implements CatalogueEvent {}

  /** The folders and grids have the names and places that they came back with. */
  @JsonTypeName("restoredFromTrash")
  record RestoredFromTrash(String item, List<Folder> folders, List<CatalogueEntry> grids)
      implements CatalogueEvent {}

  @JsonTypeName("trashEmptied")
  record TrashEmptied(List<String> items) implements CatalogueEvent {}

  @JsonTypeName("gridErased")
  record GridErased(String grid) implements CatalogueEvent {}

  @JsonTypeName("viewSaved")
  record ViewSaved(SavedView view) implements CatalogueEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return Http.Receipt.ofCreated(seq, view.id());
    }
  }

  @JsonTypeName("viewDeleted")
  record ViewDeleted(String view) implements CatalogueEvent {}

  @JsonTypeName("presetSet")
  record PresetSet(PresetKind kind, String name, Map<String, @AnyJson JsonNode> fields)
      implements CatalogueEvent {}

  @JsonTypeName("presetRemoved")
  record PresetRemoved(PresetKind kind, String name) implements CatalogueEvent {}

  @JsonTypeName("viewsRewritten")
  record ViewsRewritten(List<SavedView> views) implements CatalogueEvent {}
}
