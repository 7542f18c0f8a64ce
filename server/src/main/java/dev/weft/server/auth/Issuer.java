package dev.weft.server.auth;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** Talks to another issuer of tokens. All calls block. */
final class Issuer {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

  private Issuer() {}

  /** Keys that travel in the clear can be swapped on the way. */
  static URI secureAddress(String address) {
    try {
      URI uri = new URI(address);
      String host = uri.getHost();
      if (host != null
          && ("https".equals(uri.getScheme())
              || ("http".equals(uri.getScheme()) && LOOPBACK.contains(host)))) {
        return uri;
      }
    } catch (URISyntaxException malformed) {
      // The message below covers it.
    }
    throw Refusal.invalid("%s must be an https address.".formatted(Problem.quote(address)));
  }

  static JsonObject get(URI address) {
    return send(HttpRequest.newBuilder(address));
  }

  static JsonObject send(HttpRequest.Builder builder) {
    HttpRequest request = builder.header("Accept", "application/json").timeout(PATIENCE).build();
    String host = request.uri().getHost();
    try {
      HttpResponse<String> response =
          HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
              .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
              .join();
      JsonObject answer = new JsonObject(response.body());
      if (response.statusCode() != 200) {
        String error = Problem.quote(String.valueOf(answer.getValue("error")));
        throw new Refusal(
            Code.UNAVAILABLE, "%s answered %d, %s.".formatted(host, response.statusCode(), error));
      }
      return answer;
    } catch (CompletionException | DecodeException failure) {
      throw new Refusal(
          Code.UNAVAILABLE, "%s could not be reached, or sent no JSON.".formatted(host));
    }
  }
}
