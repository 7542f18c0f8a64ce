package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Talks to the server that WEFT_URL and WEFT_TOKEN name. */
final class ServerClient {
  private static final String DEFAULT_URL = "http://127.0.0.1:8080";

  private final String url;
  private final String token;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  ServerClient() {
    this(System.getenv());
  }

  ServerClient(Map<String, String> environment) {
    url = environment.getOrDefault("WEFT_URL", DEFAULT_URL).replaceFirst("/+$", "");
    token = environment.getOrDefault("WEFT_TOKEN", "").strip();
    if (!token.matches("[\\w.-]+")) {
      throw Refusal.invalid(
          "Set WEFT_TOKEN to a token, such as one from: weft token --user NAME --rights 8");
    }
  }

  InputStream get(String path, Map<String, String> query) throws IOException, InterruptedException {
    return send(request(path, query).GET());
  }

  InputStream post(String path, Object body) throws IOException, InterruptedException {
    return send(
        request(path, Map.of()).POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body))));
  }

  <T> T post(String path, Object body, Class<T> answer) throws IOException, InterruptedException {
    try (InputStream json = post(path, body)) {
      return Json.read(json.readAllBytes(), answer);
    }
  }

  /** Calls a JSON route: a GET, or with a body a POST. */
  <T> T call(String path, @Nullable Object body, Class<T> answer)
      throws IOException, InterruptedException {
    try (InputStream json = body == null ? get(path, Map.of()) : post(path, body)) {
      return Json.read(json.readAllBytes(), answer);
    }
  }

  /** Sends a file to an import route, and returns the JSON of its answer. */
  String upload(String path, Map<String, String> query, Path file, ProgressLine progress)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        request(path, query)
            .header("Accept", "application/x-ndjson")
            .POST(progress.following(HttpRequest.BodyPublishers.ofFile(file)));
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(send(request), UTF_8))) {
      for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
        byte[] bytes = line.getBytes(UTF_8);
        JsonNode json = Json.read(bytes, JsonNode.class);
        if (json.has("error")) {
          throw new Refusal(Json.read(bytes, Http.ErrorBody.class).error());
        }
        if (!json.has("percentRead")) {
          return line;
        }
        progress.show("Reading", Json.read(bytes, Http.ImportProgress.class).percentRead());
      }
    }
    throw brokenOff(null);
  }

  private static @Nullable String nextLine(BufferedReader lines) throws IOException {
    try {
      return lines.readLine();
    } catch (IOException e) {
      throw brokenOff(e);
    }
  }

  private static IOException brokenOff(@Nullable IOException cause) {
    return new IOException(
        "The connection broke before the import had answered. See whether it arrived before you"
            + " send it again.",
        cause);
  }

  /** The id of the grid that has this id or name. */
  String gridId(String idOrName) throws IOException, InterruptedException {
    return grid(idOrName).id();
  }

  /** The grid that has this id or name. */
  Http.GridInfo grid(String idOrName) throws IOException, InterruptedException {
    try (InputStream json = get("/api/grids", Map.of())) {
      List<Http.GridInfo> grids = Json.read(json.readAllBytes(), Http.GridList.class).grids();
      return Stream.concat(
              grids.stream().filter(grid -> grid.id().equals(idOrName)),
              grids.stream().filter(grid -> grid.name().equals(idOrName)))
          .findFirst()
          .orElseThrow(
              () ->
                  new Refusal(
                      Code.NOT_FOUND,
                      "No grid has the name or id %s.".formatted(Problem.quote(idOrName))));
    }
  }

  private HttpRequest.Builder request(String path, Map<String, String> query) {
    String parameters =
        query.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    try {
      return HttpRequest.newBuilder(URI.create(url + path + "?" + parameters))
          .header("Authorization", "Bearer " + token);
    } catch (IllegalArgumentException malformed) {
      throw Refusal.invalid("WEFT_URL must be an address like %s.".formatted(DEFAULT_URL));
    }
  }

  private InputStream send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<InputStream> response;
    try {
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (ConnectException e) {
      throw new IOException(
          "No server answers at %s. Start one, or set WEFT_URL.".formatted(url), e);
    }
    if (response.statusCode() < 300) {
      return response.body();
    }
    try (InputStream body = response.body()) {
      if (response.headers().firstValue("Content-Type").orElse("").startsWith("application/json")) {
        throw new Refusal(Json.read(body.readAllBytes(), Http.ErrorBody.class).error());
      }
      throw new IOException("%s answered with status %d.".formatted(url, response.statusCode()));
    }
  }
}
