package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.journal.Journal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * The files that were uploaded through forms. Each is a few blobs in the journal under an id of its
 * own, and is on disk by the time that the draft names it. All calls block.
 */
public record Uploads(Journal journal) {
  private static final String ABOUT = "about";
  private static final String CONTENT = "content";
  private static final String IN_GRID = "in-grid";
  private static final String FOUND_IN = "found-in";
  private static final String SENT_TO_GRID = "sent-to-grid";
  private static final String SENT_OUTSIDE = "sent-outside";

  /**
   * What is known of where a file has gone.
   *
   * @param docs the grids and drafts that have named it
   */
  record Whereabouts(List<String> docs, boolean sentToGrid, boolean sentOutside) {}

  /** A file, with who uploaded it and who may open the form that it was uploaded to. */
  public record Stored(UploadedFile file, String uploader, DraftAccess access) {}

  public UploadedFile store(
      String name, String type, byte[] content, String uploader, DraftAccess access) {
    String id = UploadedFile.ID_PREFIX + UUID.randomUUID().toString().replace("-", "");
    UploadedFile file = UploadedFile.of(id, name, content.length, type);
    journal.putBlob(id, CONTENT, content);
    journal.putBlob(id, ABOUT, Json.bytes(new Stored(file, uploader, access)));
    return file;
  }

  public Stored find(String id) {
    return lookUp(id).orElseThrow(() -> new Refusal(Code.NOT_FOUND, "There is no such file."));
  }

  public Optional<Stored> lookUp(String id) {
    return Optional.of(id)
        .filter(Documents::isFile)
        .flatMap(file -> journal.blob(Documents.requireId(file), ABOUT))
        .map(json -> Json.read(json, Stored.class));
  }

  /** A grid now names the file, so those who can see that cell may download it. */
  public void publish(Stored stored, String grid) {
    mark(stored.file().id(), IN_GRID + " " + grid);
    mark(stored.file().id(), IN_GRID);
  }

  /** An app is about to make a call that names this id, which may be no file's. */
  public void noteSending(String id, boolean outside) {
    if (lookUp(id).isPresent()) {
      mark(id, outside ? SENT_OUTSIDE : SENT_TO_GRID);
    }
  }

  /** Unlike {@link #publish}, it gives nobody a right to the file. */
  void noteFound(String id, String doc) {
    mark(id, FOUND_IN + " " + doc);
  }

  Whereabouts whereabouts(String id) {
    Set<String> marks = journal.blobNames(id);
    List<String> docs =
        marks.stream()
            .filter(mark -> mark.startsWith(IN_GRID + " ") || mark.startsWith(FOUND_IN + " "))
            .map(mark -> mark.substring(mark.indexOf(' ') + 1))
            .toList();
    return new Whereabouts(docs, marks.contains(SENT_TO_GRID), marks.contains(SENT_OUTSIDE));
  }

  private void mark(String id, String name) {
    journal.putBlob(id, name, new byte[] {1});
  }

  public boolean isPublished(Stored stored) {
    return journal.blob(stored.file().id(), IN_GRID).isPresent();
  }

  public boolean isPublishedIn(Stored stored, String grid) {
    return journal.blob(stored.file().id(), IN_GRID + " " + grid).isPresent();
  }

  public byte[] content(Stored stored) {
    return journal.blob(stored.file().id(), CONTENT).orElseGet(() -> new byte[0]);
  }
}
