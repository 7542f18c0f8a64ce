package dev.weft.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemberConfigTest {
  private static final Address SELF = new Address("127.0.0.1", 5701);

  private final Config config = MemberConfig.create("node", "the secret", SELF, List.of(SELF));

  @Test
  void aMemberTalksOnlyToTheAddressesThatItWasGiven() {
    JoinConfig join = config.getAdvancedNetworkConfig().getJoin();

    assertThat(join.getMulticastConfig().isEnabled()).isFalse();
    assertThat(join.getAutoDetectionConfig().isEnabled()).isFalse();
    assertThat(join.getTcpIpConfig().getMembers()).containsExactly("127.0.0.1:5701");
    assertThat(config.getProperty("hazelcast.phone.home.enabled")).isEqualTo("false");
    assertThat(config.getProperty("hazelcast.socket.bind.any")).isEqualTo("false");
  }

  @Test
  void theNameFollowsTheSecretWithoutShowingIt() {
    assertThat(config.getClusterName())
        .doesNotContain("secret")
        .isNotEqualTo(MemberConfig.create("node", "another", SELF, List.of()).getClusterName());
  }

  @Test
  void onlyListedClassesAreDeserialized() {
    var filter =
        new com.hazelcast.internal.serialization.SerializationClassNameFilter(
            config.getSerializationConfig().getJavaSerializationFilterConfig());

    filter.filter("java.lang.String");
    assertThatThrownBy(() -> filter.filter("javax.naming.Reference"))
        .isInstanceOf(SecurityException.class);
  }
}
