package dev.weft.server.auth;

import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import io.vertx.ext.auth.hashing.HashingStrategy;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hashes passwords with salted PBKDF2-HMAC-SHA512. Each call takes a good part of a second. */
public final class Passwords {
  private static final Map<String, String> COST = Map.of("it", "210000");
  private static final int SALT_BYTES = 16;
  private static final int MIN_DIFFERENT_CHARACTERS = 5;
  private static final SecureRandom RANDOM = new SecureRandom();

  private Passwords() {}

  /** Refuses a password that is too easy, or absurdly long. It is quick. */
  public static void requireFit(String password, String user) {
    int length = password.codePointCount(0, password.length());
    if (length < Limits.PASSWORD_MIN_CHARACTERS || length > Limits.PASSWORD_CHARACTERS) {
      throw Refusal.invalid(
          "A password has %d to %d characters."
              .formatted(Limits.PASSWORD_MIN_CHARACTERS, Limits.PASSWORD_CHARACTERS));
    }
    if (password.equalsIgnoreCase(user)
        || password.codePoints().distinct().count() < MIN_DIFFERENT_CHARACTERS) {
      throw Refusal.invalid(
          "That password is too easy to guess. A few unrelated words make a good one.");
    }
  }

  public static String hash(String password) {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    String saltText = Base64.getEncoder().withoutPadding().encodeToString(salt);
    return HashingStrategy.load().hash("pbkdf2", COST, saltText, normal(password));
  }

  /** With no hash it takes just as long, so the time does not tell which accounts exist. */
  public static boolean matches(@Nullable String hash, String password) {
    if (hash == null) {
      hash(password);
      return false;
    }
    return HashingStrategy.load().verify(hash, normal(password));
  }

  /** Keyboards differ in how they compose an accent. */
  private static String normal(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFKC);
  }
}
