package dev.weft.server.cluster;

import com.hazelcast.core.HazelcastInstance;
import io.vertx.core.Completable;
import io.vertx.core.spi.cluster.NodeInfo;
import io.vertx.core.spi.cluster.RegistrationInfo;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.util.List;

/**
 * Routes the event bus by {@link NodeIds}. The stock manager looks each address up in a distributed
 * map, which blocks while that entry's member is frozen: just when a takeover needs the bus.
 */
final class DirectClusterManager extends HazelcastClusterManager {
  private final String self;

  DirectClusterManager(HazelcastInstance hazelcast, String self) {
    super(hazelcast);
    this.self = self;
  }

  @Override
  public void join(Completable<Void> promise) {
    // The stock manager would wait here for every member to take a listener on its maps.
    promise.succeed();
  }

  @Override
  public String getNodeId() {
    return self;
  }

  @Override
  public boolean isActive() {
    return true;
  }

  @Override
  public void setNodeInfo(NodeInfo info, Completable<Void> promise) {
    promise.succeed();
  }

  @Override
  public synchronized NodeInfo getNodeInfo() {
    return infoOf(getNodeId());
  }

  @Override
  public void getNodeInfo(String nodeId, Completable<NodeInfo> promise) {
    promise.succeed(infoOf(nodeId));
  }

  private static NodeInfo infoOf(String nodeId) {
    Address bus = NodeIds.busOf(nodeId);
    return new NodeInfo(bus.host(), bus.port(), null);
  }

  @Override
  public void getRegistrations(String address, Completable<List<RegistrationInfo>> promise) {
    promise.succeed(List.of(new RegistrationInfo(NodeIds.nodeOf(address), 0, false)));
  }

  @Override
  public void addRegistration(String address, RegistrationInfo info, Completable<Void> promise) {
    promise.succeed();
  }

  @Override
  public void removeRegistration(String address, RegistrationInfo info, Completable<Void> promise) {
    promise.succeed();
  }

  @Override
  public void leave(Completable<Void> promise) {
    // The member has left by then: it hands its documents over while the bus still runs.
    promise.succeed();
  }
}
