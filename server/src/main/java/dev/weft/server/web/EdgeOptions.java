package dev.weft.server.web;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node meets the network.
 *
 * @param publicUrl the address that people type, with its sub-path if it has one
 * @param trustedProxies addresses and CIDR ranges whose {@code X-Forwarded} headers count
 * @param allowedOrigins other sites whose pages may use the routes and sockets
 */
public record EdgeOptions(
    @Nullable String publicUrl,
    List<String> trustedProxies,
    List<String> allowedOrigins,
    @Nullable Tls tls,
    Quotas quotas) {
  public static final EdgeOptions DEFAULT =
      new EdgeOptions(null, List.of(), List.of(), null, Quotas.DEFAULT);

  /** PEM files. */
  public record Tls(Path certificate, Path key) {}

  /** Each is for one node. {@code commandsPerSecond} is for one user. */
  public record Quotas(
      int sockets, int socketsPerAddress, int anonymousSessions, int commandsPerSecond) {
    public static final Quotas DEFAULT = new Quotas(20_000, 10_000, 2_500, 200_000);
  }
}
