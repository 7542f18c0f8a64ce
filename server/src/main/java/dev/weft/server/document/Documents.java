package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.table.Digests;
import java.security.SecureRandom;
import java.util.List;
import java.util.regex.Pattern;

/** The ids of documents. */
public final class Documents {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");
  private static final String LETTERS = "abcdefghijkmnpqrstuvwxyz23456789";
  private static final int RANDOM_LETTERS = 14;
  private static final String DRAFT_PREFIX = "draft-";
  private static final SecureRandom RANDOM = new SecureRandom();

  private Documents() {}

  public static String newGridId() {
    StringBuilder id = new StringBuilder("g");
    RANDOM.ints(RANDOM_LETTERS, 0, LETTERS.length()).forEach(i -> id.append(LETTERS.charAt(i)));
    return id.toString();
  }

  /** Returns the id, or refuses one that no document can have. */
  public static String requireId(String doc) {
    if (!ID.matcher(doc).matches()) {
      throw notFound();
    }
    return doc;
  }

  /** As {@link #requireId}, for what a client may command and subscribe to by itself. */
  public static String requireOpenId(String doc) {
    if (isDraft(doc)) {
      throw new Refusal(Code.FORBIDDEN, "A draft is opened and changed only through its form.");
    }
    return requireId(doc);
  }

  /** The id of the draft that these parts name. */
  public static String draftId(List<?> parts) {
    return DRAFT_PREFIX + Digests.name(Json.bytes(parts));
  }

  public static boolean isDraft(String doc) {
    return doc.startsWith(DRAFT_PREFIX);
  }

  /** An upload has blobs under an id of its own, and no events. */
  public static boolean isFile(String doc) {
    return doc.startsWith(UploadedFile.ID_PREFIX);
  }

  public static Refusal notFound() {
    return new Refusal(Code.NOT_FOUND, "There is no document with that id.");
  }
}
