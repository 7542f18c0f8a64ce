package dev.weft.server.table;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Names bytes by their content. */
public final class Digests {
  private static final int NAME_BYTES = 16;

  private Digests() {}

  /** The first 128 bits of the SHA-256 digest, in hexadecimal. */
  public static String name(byte[] bytes) {
    return HexFormat.of().formatHex(sha256().digest(bytes), 0, NAME_BYTES);
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }
}
