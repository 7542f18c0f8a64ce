package dev.weft.server.cluster;

import java.util.UUID;

/**
 * A node's id is the address of its event bus and a random part for this run. Bus addresses end in
 * the id of the node that listens on them, so reaching a node needs no look-up in the cluster.
 */
public final class NodeIds {
  private NodeIds() {}

  static String create(Address bus) {
    return bus + "/" + UUID.randomUUID().toString().substring(0, 8);
  }

  static Address busOf(String nodeId) {
    return Address.parse(nodeId.substring(0, nodeId.indexOf('/')));
  }

  /** The bus address of one role on one node. */
  public static String address(String role, String nodeId) {
    return role + "@" + nodeId;
  }

  static String nodeOf(String address) {
    return address.substring(address.indexOf('@') + 1);
  }
}
