package dev.weft.server.auth;

import dev.weft.protocol.Code;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import java.time.Duration;

/**
 * Limits wrong passwords. It counts by the name that was typed, whether or not there is such an
 * account. For one thread.
 */
public final class SignInThrottle {
  private static final Duration PERIOD = Duration.ofMinutes(15);

  // The first is the lowest, so that one stranger cannot lock a user out.
  private final Allowances byNameAndAddress = new Allowances(10, PERIOD);
  private final Allowances byAddress = new Allowances(100, PERIOD);
  private final Allowances byName = new Allowances(100, PERIOD);

  /** Counts an attempt before it is judged, so that many at once gain nothing. */
  public void attempt(String name, String address, long nowMillis) {
    String key = keyOf(name);
    if (!byAddress.take(address, nowMillis)
        || !byNameAndAddress.take(address + " " + key, nowMillis)
        || !byName.take(key, nowMillis)) {
      throw new Refusal(Code.RATE_LIMITED, "Too many attempts to sign in. Wait a few minutes.");
    }
  }

  public void forgive(String name, String address) {
    byAddress.giveBack(address);
    byNameAndAddress.giveBack(address + " " + keyOf(name));
    byName.giveBack(keyOf(name));
  }

  /** Folds letter case as the search for an account does, one character at a time. */
  private static String keyOf(String name) {
    StringBuilder key = new StringBuilder();
    name.codePoints()
        .limit(Limits.ID_CHARACTERS)
        .forEach(
            letter -> key.appendCodePoint(Character.toLowerCase(Character.toUpperCase(letter))));
    return key.toString();
  }
}
