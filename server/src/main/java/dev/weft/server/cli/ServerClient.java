package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.io.InputStream;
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
    url = System.getenv().getOrDefault("WEFT_URL", DEFAULT_URL).replaceFirst("/+$", "");
    token = System.getenv().getOrDefault("WEFT_TOKEN", "").strip();
    if (!token.matches("[\\w.-]+")) {
      throw Refusal.invalid(
          "Set WEFT_TOKEN to a token, such as one from: weft token --user NAME --rights 8");
    }
  }

  InputStream get(String path, Map<String, String> query) throws IOException, InterruptedException {
    return send(request(path, query).GET());
  }

  InputStream post(String path, Map<String, String> query, Path body)
      throws IOException, InterruptedException {
    return send(request(path, query).POST(HttpRequest.BodyPublishers.ofFile(body)));
  }

  /** The id of the grid that has this id or name. */
  String gridId(String idOrName) throws IOException, InterruptedException {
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
                      "No grid has the name or id %s.".formatted(Problem.quote(idOrName))))
          .id();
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
