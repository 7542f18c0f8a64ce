package dev.weft.server.cluster;

/** Which node should own each document, at one moment. A later placement may differ. */
public interface Placement {
  /** The id of a node. */
  String ownerOf(String doc);
}
