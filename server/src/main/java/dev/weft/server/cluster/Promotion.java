package dev.weft.server.cluster;

import com.hazelcast.core.HazelcastInstance;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns a lite member into one that owns partitions. That takes an answer from the oldest member,
 * which may be frozen or have just dropped its connection, so it is asked for on a thread of its
 * own. Until then the node serves its users from the other nodes' documents.
 */
final class Promotion {
  private static final Logger LOG = LoggerFactory.getLogger(Promotion.class);
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private Promotion() {}

  /** Returns when the member is promoted, or after a few seconds while the asking goes on. */
  static void request(HazelcastInstance hazelcast) {
    Thread asking = new Thread(() -> askUntilGranted(hazelcast), "weft-promotion");
    asking.setDaemon(true);
    asking.start();
    try {
      asking.join(PATIENCE.toMillis());
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    if (asking.isAlive()) {
      LOG.warn("The cluster has not yet given this node documents. It serves from the others.");
    }
  }

  private static void askUntilGranted(HazelcastInstance hazelcast) {
    while (hazelcast.getLifecycleService().isRunning()) {
      try {
        if (hazelcast.getCluster().getLocalMember().isLiteMember()) {
          hazelcast.getCluster().promoteLocalLiteMember();
        }
        return;
      } catch (RuntimeException membersChanging) {
        LOG.debug("The promotion was refused", membersChanging);
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }
}
