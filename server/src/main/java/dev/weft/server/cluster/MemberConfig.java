package dev.weft.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.MapConfig;
import com.hazelcast.config.MaxSizePolicy;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.partition.strategy.StringPartitioningStrategy;
import com.hazelcast.spi.merge.DiscardMergePolicy;
import dev.weft.server.table.Digests;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;

/**
 * Hazelcast's configuration. It is built in code and never read from a file, because the defaults
 * look for members by multicast and at cloud metadata addresses, and report usage.
 */
final class MemberConfig {
  /** The attribute in which Vert.x looks for a member's node id. */
  static final String NODE_ID = "__vertx.nodeId";

  private static final int SHARED_STATE_MEGABYTES = 64;
  private static final int SHARED_STATE_IDLE_SECONDS = 1800;

  private static final Map<String, String> PROPERTIES =
      Map.ofEntries(
          Map.entry("hazelcast.phone.home.enabled", "false"),
          Map.entry("hazelcast.socket.bind.any", "false"),
          Map.entry("hazelcast.logging.type", "slf4j"),
          // The details are a prefix on each line, which has the cluster's secret name.
          Map.entry("hazelcast.logging.details.enabled", "false"),
          Map.entry("hazelcast.shutdownhook.enabled", "false"),
          Map.entry("hazelcast.graceful.shutdown.max.wait", "15"),
          Map.entry("hazelcast.health.monitoring.level", "OFF"),
          // As a map's own setting, some calls would honour this and others would not.
          Map.entry(
              "hazelcast.partitioning.strategy.class", StringPartitioningStrategy.class.getName()),
          // A frozen member is given up after five seconds, not sixty, and welcomed back soon.
          Map.entry("hazelcast.heartbeat.interval.seconds", "1"),
          Map.entry("hazelcast.max.no.heartbeat.seconds", "5"),
          Map.entry("hazelcast.merge.first.run.delay.seconds", "5"),
          Map.entry("hazelcast.merge.next.run.delay.seconds", "3"),
          Map.entry("hazelcast.mastership.claim.timeout.seconds", "5"),
          // A call that was lost with its connection fails after twice this, not after two minutes.
          Map.entry("hazelcast.operation.call.timeout.millis", "10000"),
          // Hazelcast carries little traffic here, and its defaults suit a machine of its own.
          Map.entry("hazelcast.operation.thread.count", "2"),
          Map.entry("hazelcast.operation.generic.thread.count", "2"),
          Map.entry("hazelcast.io.thread.count", "1"),
          Map.entry("hazelcast.event.thread.count", "2"));

  private MemberConfig() {}

  static Config create(String nodeId, String secret, Address self, List<Address> members) {
    Config config = new Config();
    // The community edition admits whoever knows the name, so the name is as secret as the secret.
    config.setClusterName("weft-" + Digests.name(("cluster name " + secret).getBytes(UTF_8)));
    config.getMemberAttributeConfig().setAttribute(NODE_ID, nodeId);
    PROPERTIES.forEach(config::setProperty);
    config.getJetConfig().setEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    // No Java object ever needs to cross between members.
    JavaSerializationFilterConfig filter =
        new JavaSerializationFilterConfig().setDefaultsDisabled(true);
    filter.getWhitelist().addPrefixes("com.hazelcast.", "java.lang.", "java.util.", "[");
    config.getSerializationConfig().setJavaSerializationFilterConfig(filter);
    configureNetwork(config, self, members);
    config.addMapConfig(sharedStateMap());
    return config;
  }

  private static void configureNetwork(Config config, Address self, List<Address> members) {
    String ip = ipOf(self.host());
    ServerSocketEndpointConfig endpoint = new ServerSocketEndpointConfig();
    endpoint.setPort(self.port()).setPortAutoIncrement(false).setReuseAddress(true);
    endpoint.getInterfaces().setEnabled(true).addInterface(ip);
    endpoint.setSocketConnectTimeoutSeconds(3);
    // With a member endpoint and no other, the port speaks no client, REST or memcache protocol.
    AdvancedNetworkConfig network = config.getAdvancedNetworkConfig().setEnabled(true);
    network.setMemberEndpointConfig(endpoint);
    for (JoinConfig join : List.of(network.getJoin(), config.getNetworkConfig().getJoin())) {
      join.getMulticastConfig().setEnabled(false);
      join.getAutoDetectionConfig().setEnabled(false);
    }
    network.getJoin().getTcpIpConfig().setEnabled(!members.isEmpty());
    members.forEach(member -> network.getJoin().getTcpIpConfig().addMember(member.toString()));
  }

  private static MapConfig sharedStateMap() {
    MapConfig map = new MapConfig(HazelcastState.MAP);
    map.setBackupCount(0).setAsyncBackupCount(1).setMaxIdleSeconds(SHARED_STATE_IDLE_SECONDS);
    map.getEvictionConfig()
        .setEvictionPolicy(EvictionPolicy.LRU)
        .setMaxSizePolicy(MaxSizePolicy.USED_HEAP_SIZE)
        .setSize(SHARED_STATE_MEGABYTES);
    // A member that returns from a split brings only copies that are behind.
    map.getMergePolicyConfig().setPolicy(DiscardMergePolicy.class.getName());
    return map;
  }

  private static String ipOf(String host) {
    try {
      return InetAddress.getAllByName(host)[0].getHostAddress();
    } catch (UnknownHostException e) {
      throw new UncheckedIOException("The host %s is not known.".formatted(host), e);
    }
  }
}
