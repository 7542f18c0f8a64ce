package dev.weft.server.cluster;

import java.util.List;

/**
 * How a node finds the others.
 *
 * @param self where its Hazelcast member listens
 * @param members whom it tries to join; its own address may be among them
 * @param busPort where its event bus listens, on the same host; 0 for any free port
 */
public record ClusterOptions(Address self, List<Address> members, int busPort) {}
