package dev.weft.server.app.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.table.Digests;

/** Short names for texts of any length, which do not give the text away. */
final class Digest {
  private Digest() {}

  static String of(String text) {
    return Digests.name(text.getBytes(UTF_8));
  }
}
