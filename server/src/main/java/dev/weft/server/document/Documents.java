package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.auth.Identity;
import dev.weft.server.catalogue.Catalogue;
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
  private static final String OWN_CATALOGUE_SUFFIX = "-" + Catalogue.ID;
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

  /** A test's private copy lists its grids and saved views in a catalogue of its own. */
  public static String catalogueOf(String copy) {
    return copy + OWN_CATALOGUE_SUFFIX;
  }

  public static boolean isCatalogue(String doc) {
    return doc.equals(Catalogue.ID) || doc.endsWith(OWN_CATALOGUE_SUFFIX);
  }

  /** The document that an id stands for, to the holder of a token. */
  public static String meantBy(Identity sender, String doc) {
    return doc.equals(Catalogue.ID)
            && sender.claims().getValue(PrivateCopy.CLAIM) instanceof String copy
        ? catalogueOf(copy)
        : doc;
  }

  /** An upload has blobs under an id of its own, and no events. */
  public static boolean isFile(String doc) {
    return doc.startsWith(UploadedFile.ID_PREFIX);
  }

  public static Refusal notFound() {
    return new Refusal(Code.NOT_FOUND, "There is no document with that id.");
  }
}
