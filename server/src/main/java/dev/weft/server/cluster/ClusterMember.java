package dev.weft.server.cluster;

import com.hazelcast.cluster.Member;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.partition.Partition;
import com.hazelcast.partition.PartitionService;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node's embedded Hazelcast member. A single node runs one too, with nobody to join. */
public final class ClusterMember implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);
  private static final String LOOPBACK = "127.0.0.1";
  private static final int POLL_MILLIS = 100;

  private final String nodeId;
  private final boolean clustered;
  private final HazelcastInstance hazelcast;
  private final SharedState sharedState;
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("weft-placement", true));

  private volatile Placement placement;
  private List<String> owners = List.of();
  private volatile List<String> members = List.of();

  private ClusterMember(String nodeId, boolean clustered, Config config) {
    this.nodeId = nodeId;
    this.clustered = clustered;
    hazelcast = Hazelcast.newHazelcastInstance(config);
    sharedState = new HazelcastState(hazelcast, this::memberCount);
    placement = doc -> nodeId;
    poll();
    // Asking Hazelcast can block during a change of members, so event loops read our copy.
    var unused =
        poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** A member on a free loopback port, under a name that nobody else knows. */
  public static ClusterMember alone() {
    Address self = new Address(LOOPBACK, 0);
    String nodeId = NodeIds.create(self);
    String secret = UUID.randomUUID().toString();
    return new ClusterMember(nodeId, false, MemberConfig.create(nodeId, secret, self, List.of()));
  }

  /** Joins the members that know the same secret, or starts the cluster if none answers. */
  public static ClusterMember join(ClusterOptions options, String secret) {
    Address self = options.self().withPortChosen();
    String nodeId = NodeIds.create(new Address(self.host(), options.busPort()).withPortChosen());
    List<Address> members = options.members().isEmpty() ? List.of(self) : options.members();
    // A lite member owns no partitions, so no document is sent here before there is an owner.
    Config config = MemberConfig.create(nodeId, secret, self, members).setLiteMember(true);
    return new ClusterMember(nodeId, true, config);
  }

  /** Asks for this node's share of the documents, now that it can serve them. */
  public void takeDocuments() {
    Promotion.request(hazelcast);
    poll();
  }

  public String nodeId() {
    return nodeId;
  }

  /** The latest placement. It is the same object until some partition moves. */
  public Placement placement() {
    return placement;
  }

  public SharedState sharedState() {
    return sharedState;
  }

  public int memberCount() {
    return members.size();
  }

  /** Whether every entry of the shared state has reached its backup. It asks all members. */
  public boolean isBackedUp() {
    return hazelcast.getPartitionService().isClusterSafe();
  }

  /** Starts Vert.x, with an event bus that reaches the other members if there can be any. */
  public Vertx startVertx(VertxOptions options) {
    if (!clustered) {
      return Vertx.vertx(options);
    }
    Address bus = NodeIds.busOf(nodeId);
    options
        .getEventBusOptions()
        .setHost(bus.host())
        .setPort(bus.port())
        .setConnectTimeout(3000)
        // What is queued for a silent node is dropped with its connection.
        .setClusterPingInterval(2000)
        .setClusterPingReplyInterval(5000);
    return Vertx.builder()
        .with(options)
        .withClusterManager(new DirectClusterManager(hazelcast, nodeId))
        .buildClustered()
        .await();
  }

  private synchronized void poll() {
    try {
      pollMembers();
      pollOwners();
    } catch (RuntimeException changing) {
      LOG.debug("The placement was not read", changing);
    }
  }

  private void pollMembers() {
    List<String> now =
        hazelcast.getCluster().getMembers().stream()
            .map(member -> member.getAddress().getHost() + ":" + member.getAddress().getPort())
            .toList();
    if (clustered && !now.equals(members)) {
      LOG.info("Members ({}): {}", now.size(), String.join(", ", now));
    }
    members = now;
  }

  private void pollOwners() {
    PartitionService partitions = hazelcast.getPartitionService();
    List<String> now = new ArrayList<>();
    for (Partition partition : partitions.getPartitions()) {
      Member owner = partition.getOwner();
      // While a partition has no owner, any node may stand in: the journal keeps them honest.
      now.add(owner == null ? nodeId : owner.getAttribute(MemberConfig.NODE_ID));
    }
    if (!now.equals(owners)) {
      owners = now;
      placement = doc -> ownerAmong(now, partitions, doc);
    }
  }

  private String ownerAmong(List<String> byPartition, PartitionService partitions, String doc) {
    try {
      return byPartition.get(partitions.getPartition(doc).getPartitionId());
    } catch (HazelcastInstanceNotActiveException left) {
      return nodeId;
    }
  }

  /** Hands this node's partitions to the others and leaves. */
  @Override
  public void close() {
    hazelcast.shutdown();
    poller.shutdownNow();
  }

  /** Leaves as a crash would. */
  public void terminate() {
    hazelcast.getLifecycleService().terminate();
    poller.shutdownNow();
  }
}
