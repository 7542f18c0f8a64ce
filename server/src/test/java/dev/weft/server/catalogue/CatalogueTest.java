package dev.weft.server.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import dev.weft.protocol.CatalogueCommand.RenameFolder;
import dev.weft.protocol.CatalogueCommand.RenameGrid;
import dev.weft.protocol.CatalogueCommand.RestoreFromTrash;
import dev.weft.protocol.CatalogueCommand.SaveView;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Event;
import dev.weft.protocol.Folder;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.TrashItem;
import dev.weft.protocol.User;
import dev.weft.protocol.ViewLayout;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  private static final User ANN = new User("ann", "Ann", Rights.EDIT);
  private static final User BOB = new User("bob", "Bob", Rights.EDIT);

  private Catalogue catalogue = Catalogue.EMPTY;
  private List<ColumnInfo> columns = List.of(new ColumnInfo("c1", "qty", ColumnType.INTEGER));
  private User sender = ANN;
  private long seq;

  /** Returns the id of what the command made. */
  private String when(CatalogueCommand command) {
    CatalogueEvent event =
        CatalogueDecider.decide(
            catalogue, command, new CatalogueDecider.Occasion(sender, ++seq, 0, grid -> columns));
    catalogue =
        CatalogueEvolver.evolve(
            catalogue, (CatalogueEvent) Json.read(Json.bytes(event), Event.class));
    return event.receipt(seq).created();
  }

  private void thenRejects(CatalogueCommand command, Code code) {
    assertThatThrownBy(() -> when(command))
        .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.problem().code()).isEqualTo(code));
  }

  private static SaveView view(String id, String name, String filter) {
    return new SaveView("g1", id, name, new ViewLayout(null, filter, null, null, null, null, 1));
  }

  @Test
  void foldersFormATreeWithUniqueSiblings() {
    String outer = when(new AddFolder("a", null));
    String inner = when(new AddFolder("a", outer));
    thenRejects(new MoveFolder(outer, inner), Code.INVALID);
    thenRejects(new MoveFolder(outer, outer), Code.INVALID);
    thenRejects(new MoveFolder(inner, null), Code.CONFLICT);
    thenRejects(new AddFolder("b", "nowhere"), Code.NOT_FOUND);
    when(new RenameFolder(inner, "b"));
    when(new MoveFolder(inner, null));
    assertThat(catalogue.folders())
        .containsExactly(new Folder(outer, "a", null), new Folder(inner, "b", null));

    String deepest = inner;
    for (int depth = 2; depth <= Limits.FOLDER_DEPTH; depth++) {
      deepest = when(new AddFolder("c", deepest));
    }
    thenRejects(new MoveFolder(inner, outer), Code.TOO_LARGE);
  }

  @Test
  void aGridsNameIsUniqueAcrossFolders() {
    String folder = when(new AddFolder("a", null));
    when(new AddGrid("g1", "orders", null));
    when(new AddGrid("g2", "stock", null));
    when(new MoveGrid("g2", folder));
    thenRejects(new RenameGrid("g2", "orders"), Code.CONFLICT);
    when(new RenameGrid("g2", "stores"));
    assertThat(catalogue.find("g2")).contains(new CatalogueEntry("g2", "stores", folder));
  }

  @Test
  void whatComesBackFromTheTrashFindsANameAndAPlace() {
    String outer = when(new AddFolder("a", null));
    String inner = when(new AddFolder("b", outer));
    when(new AddGrid("g1", "orders", inner));
    when(new AddGrid("g2", "stock", outer));
    Stream.of(inner, "g2", outer).forEach(item -> when(new MoveToTrash(item)));
    assertThat(catalogue.grids()).isEmpty();
    when(new AddFolder("b", null));
    when(new AddGrid("g3", "orders", null));

    when(new RestoreFromTrash(inner));
    when(new RestoreFromTrash("g2"));

    assertThat(catalogue.folder(inner)).isEqualTo(new Folder(inner, "b (2)", null));
    assertThat(catalogue.grids())
        .contains(
            new CatalogueEntry("g1", "orders (2)", inner), new CatalogueEntry("g2", "stock", null));
    assertThat(catalogue.trash()).map(TrashItem::id).containsExactly(outer);
  }

  @Test
  void anEmptiedGridIsRememberedUntilItIsErased() {
    when(new AddGrid("g1", "orders", null));
    when(view(null, "all", null));
    when(new MoveToTrash("g1"));
    assertThat(catalogue.viewsInUse()).isEmpty();
    when(new EmptyTrash(null));
    thenRejects(new RestoreFromTrash("g1"), Code.NOT_FOUND);
    assertThat(catalogue.erasing()).containsExactly("g1");
    when(new ConfirmErased("g1"));
    assertThat(catalogue).isEqualTo(Catalogue.EMPTY);
  }

  @Test
  void aViewIsItsAuthorsOrABuildersToChange() {
    when(new AddGrid("g1", "orders", null));
    String id = when(view(null, "big", "col.qty > 5"));
    thenRejects(view(null, "big", null), Code.CONFLICT);
    thenRejects(view(null, "typo", "col.qtty > 5"), Code.INVALID);
    sender = BOB;
    thenRejects(view(id, "mine", null), Code.FORBIDDEN);
    thenRejects(new DeleteView(id), Code.FORBIDDEN);
    sender = new User("bob", "Bob", Rights.BUILD);
    when(new DeleteView(id));
    assertThat(catalogue.views()).isEmpty();
  }

  @Test
  void aSavedFilterFollowsARenamedColumn() {
    when(new AddGrid("g1", "orders", null));
    String id = when(view(null, "big", "col.qty > 5"));
    columns = List.of(columns.get(0).withName("metres"));
    when(new FollowRenames("g1"));
    assertThat(catalogue.view(id).layout().filter()).isEqualTo("col.metres > 5");
    thenRejects(new FollowRenames("g1"), Code.CONFLICT);
  }
}
