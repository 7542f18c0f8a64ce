package dev.weft.server.view;

import dev.weft.server.table.Chunk;
import dev.weft.server.table.Utf8;
import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * The order of text: letter case is ignored, and accents count only between texts that are
 * otherwise the same, so "Émile" comes right after "emile" and long before "Zoe".
 */
final class Collation {
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]+");

  private Collation() {}

  /** Reads a dictionary entry as bytes whose unsigned order is the order of the text. */
  static void read(Chunk chunk, long code, Utf8 into) {
    chunk.entry((int) code, into);
    if (into.fold()) {
      return;
    }
    String accented = Normalizer.normalize(into.toString(), Normalizer.Form.NFD);
    String plain = ACCENTS.matcher(accented).replaceAll("");
    into.set(plain.length() == accented.length() ? plain : plain + '\0' + accented);
  }
}
