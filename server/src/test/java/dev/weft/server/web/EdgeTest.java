package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.auth.Pem;
import dev.weft.server.auth.RightsMap;
import dev.weft.server.cli.SecurityOptions;
import dev.weft.server.grid.Commands;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A node behind a proxy and under a sub-path, with low limits; and one that speaks TLS. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EdgeTest {
  private static final String FRIEND = "https://friend.example";

  private TestNode server;

  private static TestNode start(Path folder, EdgeOptions edge) {
    return new TestNode(
        folder,
        null,
        null,
        new SecurityOptions(List.of(), RightsMap.NONE, null, Duration.ofHours(1), edge));
  }

  @BeforeAll
  void start(@TempDir Path folder) {
    EdgeOptions.Quotas low = new EdgeOptions.Quotas(100, 2, 0, 5);
    server =
        start(
            folder,
            new EdgeOptions(
                "https://weft.example/team/", List.of("127.0.0.0/8"), List.of(FRIEND), null, low));
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private java.net.http.HttpHeaders headersOf(String method, String origin) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.url() + "/api/grids"))
            .header("Origin", origin)
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    return TestNode.HTTP
        .sendAsync(request, HttpResponse.BodyHandlers.discarding())
        .join()
        .headers();
  }

  /** The handshake's status. An accepted socket stays open until the node stops. */
  private int upgrade(String path, String origin, String forwardedFor) {
    return TestNode.HTTP
        .newWebSocketBuilder()
        .header("Origin", origin)
        .header("X-Forwarded-For", forwardedFor)
        .buildAsync(
            URI.create(server.url().replace("http", "ws") + path),
            new java.net.http.WebSocket.Listener() {})
        .handle(
            (socket, failure) ->
                failure == null
                    ? 101
                    : ((WebSocketHandshakeException) failure.getCause()).getResponse().statusCode())
        .join();
  }

  @Test
  void routesAnswerWithAndWithoutTheSubPath() {
    server.get("/team/api/grids").as(Http.GridList.class);
    server.get("/api/grids").as(Http.GridList.class);
    assertThat(
            server
                .post("/team/api/users", Map.of("user", "ann", "rights", 1))
                .as(Accounts.Invitation.class)
                .url())
        .startsWith("https://weft.example/team/invitation#");
  }

  @Test
  void aPageAllowsOnlyTheStylesThatHaveItsOwnNonce() {
    TestNode.Reply page = server.get("/team/");
    String nonce = page.text().replaceFirst("(?s).* nonce=\"(\\w{32})\".*", "$1");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("style-src 'self' 'nonce-" + nonce + "';")
        .doesNotContain("unsafe");
    assertThat(server.get("/team/").text()).doesNotContain(nonce);
  }

  @Test
  void onlyANamedOriginGetsCors() {
    assertThat(
            headersOf("OPTIONS", FRIEND).firstValue("Access-Control-Allow-Headers").orElseThrow())
        .contains("Authorization");
    assertThat(headersOf("GET", FRIEND).firstValue("Access-Control-Allow-Origin")).contains(FRIEND);
    assertThat(headersOf("GET", "https://stranger.example").map())
        .doesNotContainKey("access-control-allow-origin")
        .containsKey("strict-transport-security");
  }

  @Test
  void socketsAreCheckedByOriginAndCountedByTheForwardedAddress() {
    for (String path : List.of("/team/ws", "/ws/apps")) {
      assertThat(upgrade(path, "https://weft.example.stranger.example", "192.0.2.1"))
          .isEqualTo(403);
      assertThat(upgrade(path, "https://weft.example", "192.0.2.1")).isEqualTo(101);
    }
    assertThat(upgrade("/ws", FRIEND, "198.51.100.7, 192.0.2.1")).isEqualTo(429);
    assertThat(upgrade("/ws", FRIEND, "192.0.2.1, 192.0.2.2")).isEqualTo(101);
  }

  @Test
  void aFloodOfCommandsIsRefusedAndAGuestsSessionToo() {
    String grid = server.importCsv("a\n1\n");
    try (TestSocket socket = server.connect(TestNode.token("flood", Rights.EDIT))) {
      socket.send(
          IntStream.range(0, 200)
              .mapToObj(
                  n ->
                      Json.text(
                          new ClientMessage.Submit("c" + n, grid, Commands.setCell(1, "c1", n))))
              .toList()
              .toString());
      assertThat(Stream.generate(socket::next).limit(200).map(Json::text))
          .anyMatch(answer -> answer.contains("rate_limited"))
          .anyMatch(answer -> answer.contains("\"ack\""));
    }
    CompletableFuture<String> answer = new CompletableFuture<>();
    java.net.http.WebSocket.Listener listener =
        new java.net.http.WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(
              java.net.http.WebSocket from, CharSequence text, boolean last) {
            answer.complete(text.toString());
            return null;
          }
        };
    URI apps = URI.create(server.url().replace("http", "ws") + "/ws/apps");
    TestNode.HTTP
        .newWebSocketBuilder()
        .buildAsync(apps, listener)
        .join()
        .sendText("{\"type\":\"open\",\"app\":\"counter\",\"path\":\"/\"}", true)
        .join();
    assertThat(answer).succeedsWithin(TestSocket.PATIENCE).asString().contains("rate_limited");
  }

  @Test
  void aNodeSpeaksTlsOnRoutesAndSockets(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String arguments =
        "-genkeypair -alias a -keyalg EC -dname CN=weft -ext san=ip:127.0.0.1 -storepass secret -keystore";
    List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
    command.add(0, keytool);
    command.add(store.toString());
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
    EdgeOptions.Tls tls =
        new EdgeOptions.Tls(
            Pem.write(folder, "CERTIFICATE", keys.getCertificate("a").getEncoded()),
            Pem.write(
                folder, "PRIVATE KEY", keys.getKey("a", "secret".toCharArray()).getEncoded()));
    KeyPairGenerator others = KeyPairGenerator.getInstance("EC");
    others.initialize(256);
    Path otherKey =
        Pem.write(
            Files.createDirectory(folder.resolve("other")),
            "PRIVATE KEY",
            others.generateKeyPair().getPrivate().getEncoded());
    EdgeOptions mismatched =
        new EdgeOptions(
            null,
            List.of(),
            List.of(),
            new EdgeOptions.Tls(tls.certificate(), otherKey),
            EdgeOptions.Quotas.DEFAULT);
    assertThatThrownBy(() -> start(folder.resolve("refused"), mismatched))
        .hasMessageStartingWith("--tls-key is not the key");

    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(keys);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    HttpClient client = HttpClient.newBuilder().sslContext(context).build();

    try (TestNode secure =
        start(
            folder.resolve("data"),
            new EdgeOptions(null, List.of(), List.of(), tls, EdgeOptions.Quotas.DEFAULT))) {
      String address = "://127.0.0.1:" + secure.node.port();
      HttpRequest health =
          HttpRequest.newBuilder(URI.create("https" + address + "/healthz")).build();
      assertThat(client.send(health, HttpResponse.BodyHandlers.ofString()).body())
          .isEqualTo("alive\n");
      try (TestSocket socket = new TestSocket(client, URI.create("wss" + address + "/ws"))) {
        socket.send(new ClientMessage.Hello(ClientMessage.PROTOCOL, TestNode.ADMIN));
        assertThat(socket.next()).isInstanceOf(ServerMessage.Welcome.class);
      }
    }
  }
}
