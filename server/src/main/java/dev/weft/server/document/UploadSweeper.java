package dev.weft.server.document;

import dev.weft.protocol.Json;
import dev.weft.protocol.UploadedFile;
import dev.weft.protocol.View;
import dev.weft.server.form.Draft;
import dev.weft.server.journal.Journal;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import dev.weft.server.view.Selection;
import dev.weft.server.view.ViewPlan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Erases the uploads that nothing names any more. All calls block.
 *
 * <p>A file is marked with the documents that have named it, so most are cleared without opening
 * any. Only one that has lost them all is looked for everywhere: it may be in a copy of its grid.
 */
public final class UploadSweeper {
  private static final View NAMING_FILES = new View(null, null, UploadedFile.ID_PREFIX, null);

  private final DocumentStore store;
  private final Journal journal;
  private final Uploads uploads;

  public UploadSweeper(DocumentStore store) {
    this.store = store;
    journal = store.journal();
    uploads = new Uploads(journal);
  }

  /** Leaves alone what has been uploaded or sent since the given time. */
  public void sweep(Instant before) {
    Set<String> lost = new HashSet<>(journal.docsWithBlobsBefore(before));
    lost.removeIf(doc -> !Documents.isFile(doc) || isHeld(doc));
    if (lost.isEmpty()) {
      return;
    }
    // Drafts come first, because a submit writes the row before it empties the draft.
    for (String doc : journal.documents()) {
      if (Documents.isDraft(doc) && !lost.isEmpty()) {
        noteFound(lost, doc, filesInDraft(doc));
      }
    }
    for (String grid : journal.summaries().keySet()) {
      if (lost.stream().anyMatch(file -> uploads.whereabouts(file).sentToGrid())) {
        noteFound(lost, grid, filesInGrid(grid));
      }
    }
    lost.retainAll(journal.docsWithBlobsBefore(before));
    lost.forEach(journal::erase);
  }

  /** A grid holds a file for as long as it exists, since its history can bring a cell back. */
  private boolean isHeld(String file) {
    Uploads.Whereabouts known = uploads.whereabouts(file);
    return known.sentOutside()
        || known.docs().stream()
            .anyMatch(
                doc ->
                    Documents.isDraft(doc)
                        ? filesInDraft(doc).contains(file)
                        : journal.head(doc) > 0);
  }

  private void noteFound(Set<String> lost, String doc, List<String> files) {
    for (String file : files) {
      if (lost.remove(file)) {
        uploads.noteFound(file, doc);
      }
    }
  }

  private List<String> filesInDraft(String doc) {
    Draft draft = store.loadAt(DraftKind.INSTANCE, doc, journal.head(doc)).state();
    return UploadedFile.idsIn(Json.text(draft));
  }

  private List<String> filesInGrid(String grid) {
    Table table = store.loadAt(GridKind.INSTANCE, grid, journal.head(grid)).state().table();
    List<String> files = new ArrayList<>();
    for (int slot : Selection.all(table, new ViewPlan(NAMING_FILES, table))) {
      for (Column column : table.columns()) {
        files.addAll(UploadedFile.idsIn(Values.toText(column.get(slot))));
      }
    }
    return files;
  }
}
