package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Knows where a request really comes from, what address it was meant for, and who may send it. */
final class Edge {
  private static final Pattern SUB_PATH = Pattern.compile("(/[\\w~-][\\w.~-]*)*");
  private static final Pattern OWN_PATH =
      Pattern.compile("/(api|apps|assets|grids|admin|auth|ws)(/.*)?");
  private static final Pattern HOST = Pattern.compile("[\\w.:\\[\\]-]+");
  private static final int IPV6_NETWORK_BYTES = 8;

  private final @Nullable String publicOrigin;
  private final String basePath;
  private final List<IpSubnetFilterRule> proxies;
  private final Set<String> allowedOrigins;

  Edge(EdgeOptions options) {
    String url = options.publicUrl();
    publicOrigin = url == null ? null : originOf(url, "--public-url");
    basePath = url == null ? "" : URI.create(url).getRawPath().replaceFirst("/+$", "");
    if (!SUB_PATH.matcher(basePath).matches() || OWN_PATH.matcher(basePath).matches()) {
      throw Refusal.invalid(
          "--public-url cannot have the path %s. Try /weft.".formatted(Problem.quote(basePath)));
    }
    proxies = options.trustedProxies().stream().map(Edge::rangeOf).toList();
    allowedOrigins =
        options.allowedOrigins().stream()
            .map(origin -> originOf(origin, "--allow-origin"))
            .collect(Collectors.toSet());
  }

  /** Empty, or such as {@code /weft}. */
  String basePath() {
    return basePath;
  }

  /** What the addresses of pages begin with. */
  String baseUrl(HttpServerRequest request) {
    if (publicOrigin != null) {
      return publicOrigin + basePath;
    }
    return (isSecure(request) ? "https://" : "http://") + hostOf(request);
  }

  boolean isSecure(HttpServerRequest request) {
    return request.isSSL()
        || (publicOrigin != null && publicOrigin.startsWith("https:"))
        || forwarded(request, "X-Forwarded-Proto").equals(Optional.of("https"));
  }

  /** The nearest address that is not a trusted proxy's. Those before it are anybody's to write. */
  InetAddress clientOf(HttpServerRequest request) {
    InetAddress client = peerOf(request);
    String[] hops = String.join(",", request.headers().getAll("X-Forwarded-For")).split(",", -1);
    for (int i = hops.length - 1; i >= 0 && isProxy(client); i--) {
      InetAddress hop = NetUtil.createInetAddressFromIpAddressString(hops[i].strip());
      if (hop == null) {
        break;
      }
      client = hop;
    }
    return client;
  }

  /** What limits count by. One customer has a whole IPv6 network. */
  String networkOf(HttpServerRequest request) {
    byte[] address = clientOf(request).getAddress();
    return HexFormat.of().formatHex(address, 0, Math.min(address.length, IPV6_NETWORK_BYTES));
  }

  /** Programs send no origin. Browsers always do, and a page cannot forge it. */
  void requireOrigin(HttpServerRequest request) {
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    boolean allowed =
        origin == null
            || origin.equals(publicOrigin)
            || allowedOrigins.contains(origin)
            || origin.replaceFirst("^https?://", "").equalsIgnoreCase(hostOf(request));
    if (!allowed) {
      throw new Refusal(
          Code.FORBIDDEN,
          "Pages of %s may not open a socket here. See --public-url and --allow-origin."
              .formatted(Problem.quote(String.valueOf(origin))));
    }
  }

  /** Adds the headers of every response. Returns whether that has answered a CORS preflight. */
  boolean dress(HttpServerRequest request) {
    HttpServerResponse response = request.response();
    if (isSecure(request)) {
      response.putHeader("Strict-Transport-Security", "max-age=15552000");
    }
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin == null || !allowedOrigins.contains(origin)) {
      return false;
    }
    response
        .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
        .putHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN)
        .putHeader(
            HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS,
            "Authorization, Content-Disposition, X-Total-Count");
    if (!request.method().equals(HttpMethod.OPTIONS)) {
      return false;
    }
    response
        .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, PATCH, DELETE")
        .putHeader(
            HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
            "Authorization, Content-Type, Idempotency-Key")
        .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "600")
        .setStatusCode(204)
        .end();
    return true;
  }

  private String hostOf(HttpServerRequest request) {
    return forwarded(request, "X-Forwarded-Host")
        .or(() -> Optional.ofNullable(request.getHeader(HttpHeaders.HOST)))
        .filter(host -> HOST.matcher(host).matches())
        .orElse("localhost");
  }

  private Optional<String> forwarded(HttpServerRequest request, String header) {
    return Optional.ofNullable(request.getHeader(header))
        .filter(present -> isProxy(peerOf(request)))
        .map(values -> values.substring(values.lastIndexOf(',') + 1).strip());
  }

  private static InetAddress peerOf(HttpServerRequest request) {
    return NetUtil.createInetAddressFromIpAddressString(request.remoteAddress().hostAddress());
  }

  private boolean isProxy(InetAddress address) {
    return proxies.stream().anyMatch(range -> range.matches(new InetSocketAddress(address, 0)));
  }

  private static IpSubnetFilterRule rangeOf(String text) {
    String[] parts = text.strip().split("/", 2);
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    try {
      if (address != null) {
        int bits =
            parts.length > 1 ? Integer.parseInt(parts[1]) : Byte.SIZE * address.getAddress().length;
        return new IpSubnetFilterRule(address, bits, IpFilterRuleType.ACCEPT);
      }
    } catch (IllegalArgumentException badLength) {
      // The message below covers it.
    }
    throw Refusal.invalid(
        "--trusted-proxy takes an IP address or a range like 10.0.0.0/8, not %s."
            .formatted(Problem.quote(text)));
  }

  /** As a browser writes it. */
  private static String originOf(String url, String flag) {
    if (!url.matches("https?://" + HOST.pattern() + "(/[\\w./~-]*)?")) {
      throw Refusal.invalid(
          "%s takes an address like https://example.com, not %s."
              .formatted(flag, Problem.quote(url)));
    }
    String origin = url.replaceFirst("(?<=[^/:])/.*", "").toLowerCase(Locale.ROOT);
    return origin.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
  }
}
