package dev.weft.server.cli;

import dev.weft.server.cluster.ClusterOptions;
import dev.weft.server.trace.TraceOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to run a node.
 *
 * @param journalUrl null for SQLite in the data folder
 * @param cluster null for a single node
 * @param signingKey null for the key that the journal keeps
 */
public record NodeOptions(
    String host,
    int port,
    Path data,
    @Nullable String journalUrl,
    @Nullable ClusterOptions cluster,
    @Nullable String signingKey,
    @Nullable String issuer,
    @Nullable String audience,
    TraceOptions traces,
    long tableMemoryBytes,
    @Nullable Path apps,
    SecurityOptions security) {

  @Override
  public String toString() {
    // The journal's URL and the key are secrets.
    return "NodeOptions[" + host + ":" + port + "]";
  }
}
