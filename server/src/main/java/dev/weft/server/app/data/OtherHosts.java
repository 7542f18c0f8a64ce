package dev.weft.server.app.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Calls the hosts that an app's {@code config.json} lists. */
public final class OtherHosts {
  private static final long DEFAULT_TIMEOUT_MILLIS = 15_000;
  private static final int MAX_BYTES = 8 << 20;
  private static final int MAX_REDIRECTS = 5;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<String> OWN_HEADERS =
      Set.of("host", "content-length", "transfer-encoding", "connection", "upgrade");

  private record Hop(URI uri, String method, MultiMap headers, Buffer body, int redirects) {}

  private final Vertx vertx;
  private final HttpClientAgent client;

  public OtherHosts(Vertx vertx) {
    this.vertx = vertx;
    client = vertx.createHttpClient();
  }

  /** Answers once, with a failure too. Returns the way to break off. */
  public Runnable start(JsonNode config, Request.Fetch fetch, Consumer<Response> replies) {
    Exchange exchange = new Exchange(config.path("hosts"));
    Hop first = firstHop(fetch);
    exchange.requireListed(first.uri());
    long millis = Math.max(1, config.path("requestTimeoutMillis").asLong(DEFAULT_TIMEOUT_MILLIS));
    String host = first.uri().getHost();
    long timer =
        vertx.setTimer(
            millis,
            fired ->
                exchange.outcome.tryFail(
                    new Refusal(
                        Code.UNAVAILABLE,
                        "%s did not answer within %d ms.".formatted(host, millis))));
    exchange
        .send(first)
        .onSuccess(exchange.outcome::tryComplete)
        .onFailure(exchange.outcome::tryFail);
    exchange
        .outcome
        .future()
        .onComplete(over -> vertx.cancelTimer(timer))
        .onFailure(failure -> exchange.breakOff.run())
        .otherwise(
            failure ->
                Response.of(
                    failure instanceof Refusal refusal
                        ? refusal.problem()
                        : unreachable(host, failure)))
        .onSuccess(replies::accept);
    return () -> exchange.outcome.tryFail("cancelled");
  }

  private static Problem unreachable(String host, Throwable failure) {
    return new Problem(
        Code.UNAVAILABLE, "The call to %s failed: %s".formatted(host, failure.getMessage()));
  }

  private static Hop firstHop(Request.Fetch fetch) {
    MultiMap headers = MultiMap.caseInsensitiveMultiMap().set("Accept", "application/json, */*");
    JsonNode body = fetch.body();
    if (body != null) {
      headers.set("Content-Type", "application/json");
    }
    if (fetch.key() != null) {
      headers.set("Idempotency-Key", fetch.key());
    }
    for (Map.Entry<String, JsonNode> header : fetch.headers().properties()) {
      String value = header.getValue().asText("");
      if (!header.getKey().matches("[\\w-]+") || !value.matches("[\\x20-\\x7e]*")) {
        throw Refusal.invalid(
            "The header %s must be one line of ASCII.".formatted(Problem.quote(header.getKey())));
      }
      if (!OWN_HEADERS.contains(header.getKey().toLowerCase(Locale.ROOT))) {
        headers.set(header.getKey(), value);
      }
    }
    if (!fetch.method().matches("GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS")) {
      throw Refusal.invalid("There is no method %s.".formatted(Problem.quote(fetch.method())));
    }
    String text = body == null ? "" : body.isTextual() ? body.textValue() : Json.text(body);
    return new Hop(uriOf(withQuery(fetch)), fetch.method(), headers, Buffer.buffer(text), 0);
  }

  private static String withQuery(Request.Fetch fetch) {
    String url = fetch.url().replaceFirst("(?s)#.*", "");
    StringJoiner query = new StringJoiner("&", url.contains("?") ? "&" : "?", "").setEmptyValue("");
    ApiAddress.of("", fetch.query())
        .parameters()
        .forEach(
            (name, values) ->
                values.forEach(value -> query.add(encode(name) + "=" + encode(value))));
    return url + query;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Escapes what a browser would, such as the blanks of a value that markup put in. */
  private static URI uriOf(String url) {
    String escaped =
        Pattern.compile("[^\\x21-\\x7e]+|[\"<>^`{|}]|%(?!\\p{XDigit}{2})")
            .matcher(url)
            .replaceAll(unfit -> encode(unfit.group()));
    try {
      return new URI(escaped);
    } catch (URISyntaxException malformed) {
      throw Refusal.invalid("The address is malformed: " + malformed.getReason() + ".");
    }
  }

  private static String originOf(URI uri) {
    int usual = "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
    String port = uri.getPort() < 0 || uri.getPort() == usual ? "" : ":" + uri.getPort();
    return (uri.getScheme() + "://" + uri.getHost() + port).toLowerCase(Locale.ROOT);
  }

  /** One call, with its redirects. */
  private final class Exchange {
    final Promise<Response> outcome = Promise.promise();
    Runnable breakOff = () -> {};
    private final JsonNode hosts;

    Exchange(JsonNode hosts) {
      this.hosts = hosts;
    }

    /** An entry without a scheme allows both. */
    void requireListed(URI uri) {
      if (uri.getHost() == null
          || uri.getUserInfo() != null
          || !originOf(uri).matches("https?:.*")) {
        throw Refusal.invalid(
            "Another host's address is http:// or https:// and then the host, with no user name.");
      }
      boolean listed =
          hosts
              .valueStream()
              .map(JsonNode::asText)
              .map(host -> uriOf(host.contains("://") ? host : uri.getScheme() + "://" + host))
              .anyMatch(host -> originOf(host).equals(originOf(uri)));
      if (!listed) {
        throw new Refusal(
            Code.FORBIDDEN,
            "This app may not call %s. List it under \"hosts\" in config.json."
                .formatted(originOf(uri)));
      }
    }

    Future<Response> send(Hop hop) {
      URI uri = hop.uri();
      boolean secure = originOf(uri).startsWith("https");
      String path = uri.getRawPath().isEmpty() ? "/" : uri.getRawPath();
      // The host that was checked is the one called: nothing parses the address a second time.
      RequestOptions options =
          new RequestOptions()
              .setMethod(HttpMethod.valueOf(hop.method()))
              .setSsl(secure)
              .setHost(uri.getHost())
              .setPort(uri.getPort() >= 0 ? uri.getPort() : secure ? 443 : 80)
              .setURI(uri.getRawQuery() == null ? path : path + "?" + uri.getRawQuery())
              .setHeaders(hop.headers())
              .setFollowRedirects(false);
      return client
          .request(options)
          .compose(
              request -> {
                breakOff = () -> request.exceptionHandler(expected -> {}).reset();
                if (outcome.future().isComplete()) {
                  breakOff.run();
                  return outcome.future();
                }
                Future<HttpClientResponse> sent =
                    hop.body().length() == 0 ? request.send() : request.send(hop.body());
                return sent.compose(
                    response -> bodyOf(response).compose(body -> answer(hop, response, body)));
              });
    }

    private Future<Buffer> bodyOf(HttpClientResponse response) {
      Buffer body = Buffer.buffer();
      response
          .exceptionHandler(outcome::tryFail)
          .handler(
              chunk -> {
                if (body.length() + chunk.length() > MAX_BYTES) {
                  outcome.tryFail(
                      new Refusal(
                          Code.TOO_LARGE,
                          "An answer may be at most %d MB.".formatted(MAX_BYTES >> 20)));
                } else {
                  body.appendBuffer(chunk);
                }
              });
      return response.end().map(body);
    }

    private Future<Response> answer(Hop hop, HttpClientResponse response, Buffer body) {
      String location = response.getHeader("Location");
      if (location == null || !REDIRECTS.contains(response.statusCode())) {
        return Future.succeededFuture(responseOf(response, body));
      }
      if (hop.redirects() == MAX_REDIRECTS) {
        throw Refusal.invalid("%s redirects too many times.".formatted(hop.uri().getHost()));
      }
      URI next = hop.uri().resolve(uriOf(location));
      requireListed(next);
      // The headers may hold a secret that is meant for the first host alone.
      MultiMap headers =
          originOf(next).equals(originOf(hop.uri()))
              ? hop.headers()
              : MultiMap.caseInsensitiveMultiMap();
      boolean repeats = response.statusCode() >= 307;
      return send(
          new Hop(
              next,
              repeats ? hop.method() : "GET",
              headers,
              repeats ? hop.body() : Buffer.buffer(),
              hop.redirects() + 1));
    }
  }

  private static Response responseOf(HttpClientResponse response, Buffer body) {
    Map<String, String> headers = new TreeMap<>();
    response.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
    headers.remove("set-cookie");
    JsonNode content;
    try {
      content =
          body.length() == 0 ? NullNode.getInstance() : Json.read(body.getBytes(), JsonNode.class);
    } catch (Refusal notJson) {
      content = TextNode.valueOf(body.toString(UTF_8));
    }
    return new Response(response.statusCode(), content, headers);
  }
}
