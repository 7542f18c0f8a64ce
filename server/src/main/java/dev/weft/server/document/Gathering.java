package dev.weft.server.document;

/**
 * Decides whether an idle document should wait a moment for company before it commits.
 *
 * <p>Busy clients answer one diff with a burst of commands. Committing the first of them alone
 * costs a disk flush and a core just when the rest are being read, and they then need a second and
 * a third commit. So after a crowd, the first command waits until as many have come again, but only
 * for about the time that reading them takes. A quiet document never waits.
 */
final class Gathering {
  private static final int SMALLEST_CROWD = 20;
  private static final int COMMANDS_PER_MILLI = 20;
  private static final int MAX_WAIT_MILLIS = 5;
  private static final long MEMORY_MILLIS = 25;

  private int crowd;
  private long seenMillis;

  /** Notes how many commands were in a commit or behind it when it ended. */
  void saw(int commands, long nowMillis) {
    if (commands >= crowd || nowMillis - seenMillis > MEMORY_MILLIS) {
      crowd = commands;
      seenMillis = nowMillis;
    }
  }

  /** How long these commands may wait for more. Zero means not at all. */
  long patienceMillis(int waiting, long nowMillis) {
    boolean expectsMore =
        crowd >= SMALLEST_CROWD && waiting < crowd && nowMillis - seenMillis <= MEMORY_MILLIS;
    return expectsMore ? Math.min(MAX_WAIT_MILLIS, crowd / COMMANDS_PER_MILLI) : 0;
  }

  /** The crowd did not come back, so nobody waits for it again. */
  void forget() {
    crowd = 0;
  }
}
