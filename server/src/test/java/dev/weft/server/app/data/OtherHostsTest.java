package dev.weft.server.app.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OtherHostsTest {
  private final Vertx vertx = Vertx.vertx();
  private final OtherHosts hosts = new OtherHosts(vertx);
  private final AtomicInteger unlistedCalls = new AtomicInteger();
  private final HttpServer unlisted = serve(exchange -> unlistedCalls.incrementAndGet());
  private final HttpServer listed = serve(this::answer);

  private interface Mock {
    void handle(HttpExchange exchange) throws IOException;
  }

  private static HttpServer serve(Mock mock) {
    try {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.createContext("/", mock::handle);
      server.start();
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String urlOf(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if (path.equals("/silent")) {
      return;
    }
    String location = Map.of("/near", "/echo", "/far", urlOf(unlisted), "/loop", "/loop").get(path);
    if (location != null) {
      exchange.getResponseHeaders().add("Location", location);
    }
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String echo =
        exchange.getRequestURI()
            + " "
            + exchange.getRequestHeaders().getFirst("Idempotency-Key")
            + " "
            + body;
    exchange.sendResponseHeaders(location == null ? 200 : 307, 0);
    try (exchange) {
      exchange
          .getResponseBody()
          .write(path.equals("/large") ? new byte[9 << 20] : echo.getBytes(UTF_8));
    }
  }

  @AfterEach
  void stop() {
    listed.stop(0);
    unlisted.stop(0);
    vertx.close().await();
  }

  private String post(String url) {
    ObjectNode config =
        Json.mapper()
            .createObjectNode()
            .put("requestTimeoutMillis", url.endsWith("silent") ? 50 : 30_000);
    config.putArray("hosts").add(urlOf(listed));
    ObjectNode query = Json.mapper().createObjectNode().put("q", "a&b c");
    Request.Fetch fetch =
        new Request.Fetch("POST", url, query, Json.mapper().createObjectNode(), query, "k1", false);
    Promise<Response> reply = Promise.promise();
    vertx.runOnContext(
        turn -> {
          try {
            hosts.start(config, fetch, reply::complete);
          } catch (Refusal refusal) {
            reply.complete(Response.of(refusal.problem()));
          }
        });
    Response response = reply.future().await();
    return response.isOk() ? response.body().asText() : response.errorMessage();
  }

  @Test
  void onlyListedHostsAreCalledAndWithinLimits() {
    String base = urlOf(listed);
    assertThat(post(base + "/a b?x=1")).isEqualTo("/a%20b?x=1&q=a%26b%20c k1 {\"q\":\"a&b c\"}");
    assertThat(post(base + "/near")).startsWith("/echo k1 {");
    assertThat(post(urlOf(unlisted))).contains("may not call");
    assertThat(post(base + "/far")).contains("may not call");
    assertThat(post(base + "@" + urlOf(unlisted).substring(7))).contains("no user name");
    assertThat(post(base + "/loop")).contains("too many times");
    assertThat(post(base + "/large")).contains("at most 8 MB");
    assertThat(post(base + "/silent")).contains("did not answer within 50 ms");
    assertThat(unlistedCalls).hasValue(0);
  }
}
