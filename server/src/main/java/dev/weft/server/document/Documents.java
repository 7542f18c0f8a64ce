package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import java.security.SecureRandom;
import java.util.regex.Pattern;

/** The ids of documents. */
public final class Documents {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");
  private static final String LETTERS = "abcdefghijkmnpqrstuvwxyz23456789";
  private static final int RANDOM_LETTERS = 14;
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

  public static Refusal notFound() {
    return new Refusal(Code.NOT_FOUND, "There is no document with that id.");
  }
}
