package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Row;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.auth.Tokens;
import dev.weft.server.cli.Node;
import dev.weft.server.cli.NodeOptions;
import dev.weft.server.cli.SecurityOptions;
import dev.weft.server.cluster.ClusterOptions;
import dev.weft.server.trace.TraceOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;

/** A real node in this process, on loopback, and a client of its routes. */
public final class TestNode implements AutoCloseable {
  public static final String KEY = "a key for tests that is long enough to be sound";
  public static final String ADMIN = token("admin", Rights.ADMIN);

  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public final Node node;
  public final Path data;

  /** A response. */
  public record Reply(int status, java.net.http.HttpHeaders headers, byte[] bytes) {
    public String text() {
      return new String(bytes, UTF_8);
    }

    public JsonNode json() {
      return Json.read(bytes, JsonNode.class);
    }

    public void isOk() {
      assertThat(status).as(text()).isBetween(200, 299);
    }

    public <T> T as(Class<T> type) {
      isOk();
      return Json.read(bytes, type);
    }

    public void isError(Code code, String message) {
      assertThat(status).as(text()).isGreaterThanOrEqualTo(400);
      Problem problem = Json.read(bytes, Http.ErrorBody.class).error();
      assertThat(problem.message()).contains(message);
      assertThat(problem.code()).isEqualTo(code);
      assertThat(status).isEqualTo(code.httpStatus());
    }
  }

  public TestNode(Path data) {
    this(data, null, null);
  }

  public TestNode(Path data, String journalUrl, ClusterOptions cluster) {
    this(data, journalUrl, cluster, SecurityOptions.DEFAULT);
  }

  public TestNode(Path data, String journalUrl, ClusterOptions cluster, SecurityOptions security) {
    this.data = data;
    node =
        Node.start(
            new NodeOptions(
                "127.0.0.1",
                0,
                data,
                journalUrl,
                cluster,
                KEY,
                null,
                null,
                TraceOptions.DEFAULT,
                Long.MAX_VALUE,
                appsIn(data),
                security));
  }

  /** The node serves whatever a test puts here. */
  public static Path appsIn(Path data) {
    try {
      return Files.createDirectories(data.resolve("apps"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String token(String user, int rights) {
    return new Tokens(KEY, null, null).issue(new User(user, user, rights), Duration.ofHours(1));
  }

  public String url() {
    return "http://127.0.0.1:" + node.port();
  }

  /** The body is sent as it is if it is a string or bytes, and otherwise as JSON. */
  public Reply request(String token, String method, String path, Object body) {
    byte[] bytes =
        body instanceof String text
            ? text.getBytes(UTF_8)
            : body instanceof byte[] raw ? raw : Json.bytes(body == null ? "" : body);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url() + path))
            .timeout(Duration.ofMinutes(1))
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(bytes));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    HttpResponse<byte[]> response =
        HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
    return new Reply(response.statusCode(), response.headers(), response.body());
  }

  public Reply get(String path) {
    return request(ADMIN, "GET", path, null);
  }

  public Reply post(String path, Object body) {
    return request(ADMIN, "POST", path, body);
  }

  /** Imports CSV under a fresh name, and returns the grid's id. */
  public String importCsv(String csv) {
    return post("/api/grids?filename=a.csv&name=" + UUID.randomUUID(), csv)
        .as(Http.ImportedGrid.class)
        .id();
  }

  public Reply command(String doc, String id, Command command) {
    return post("/api/docs/" + doc + "/commands", new Http.CommandRequest(id, command));
  }

  /** Sends a command that must be accepted. */
  public Http.Receipt apply(String doc, Command command) {
    return command(doc, UUID.randomUUID().toString(), command).as(Http.Receipt.class);
  }

  public Http.Page query(String doc, View view) {
    return post("/api/grids/" + doc + "/query", new Http.Query(view, Window.FIRST, null))
        .as(Http.Page.class);
  }

  /** The values of the first rows, as JSON. */
  public String values(String doc) {
    return Json.text(query(doc, View.ALL).rows().stream().map(Row::values).toList());
  }

  public double metric(String name) {
    return get("/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }

  /** A socket that has been welcomed. */
  public TestSocket connect(String token) {
    TestSocket socket = new TestSocket(node.port());
    socket.send(new ClientMessage.Hello(ClientMessage.PROTOCOL, token));
    assertThat(socket.next()).isInstanceOf(ServerMessage.Welcome.class);
    return socket;
  }

  @Override
  public void close() {
    node.halt();
  }
}
