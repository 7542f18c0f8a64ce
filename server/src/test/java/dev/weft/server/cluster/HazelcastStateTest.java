package dev.weft.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;

class HazelcastStateTest {
  @Test
  void erasingRemovesOnlyThatDocumentsEntries() {
    try (ClusterMember member = ClusterMember.alone()) {
      SharedState shared = member.sharedState();
      shared.put("one", "head", new byte[1]);
      shared.put("other", "head", new byte[1]);
      await().until(() -> shared.get("one", "head").isPresent());
      shared.erase("one");
      assertThat(shared.get("one", "head")).isEmpty();
      assertThat(shared.get("other", "head")).isPresent();
    }
  }
}
