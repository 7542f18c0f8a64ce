package dev.weft.server.app.components.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.Scope;
import dev.weft.server.script.Sandbox;
import io.vertx.core.Future;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** What DataSource, APICall and {@code Actions.callApi} share: a request made of named values. */
record Calls(Sandbox sandbox, Function<String, Value> settings) {
  static final String BUSY = "inProgressNotificationMessage";
  static final String DONE = "completedNotificationMessage";
  static final String FAILED = "errorNotificationMessage";

  static void declare(ComponentType type) {
    type.serverProperty(
            "url",
            PropertyKind.TEXT,
            "`/api/NAME`, a file of the app, or [another host](app-data.md#other-hosts).")
        .serverProperty("method", PropertyKind.TEXT, "`get`, unless given.")
        .serverProperty(
            "queryParams", PropertyKind.DATA, "Added to the address, escaped. Null is left out.")
        .serverProperty("headers", PropertyKind.DATA, "For another host.")
        .serverProperty("body", PropertyKind.DATA, "Sent as JSON.")
        .serverProperty("rawBody", PropertyKind.TEXT, "Sent as it is.")
        .serverProperty(BUSY, PropertyKind.TEXT, "A toast while it runs.")
        .serverProperty(DONE, PropertyKind.TEXT, "A toast after a success. It can use `$result`.")
        .serverProperty(FAILED, PropertyKind.TEXT, "A toast after a failure. It can use `$error`.")
        .event("error", "It failed. Gets `{ message, statusCode, details }`. False means no toast.")
        .invisible();
  }

  /** The properties of a tag, read in a scope with more names than its own. */
  static Calls of(Instance tag, Scope scope) {
    return new Calls(
        tag.sandbox(),
        name ->
            Optional.ofNullable(tag.template().properties().get(name))
                .map(scope::evaluate)
                .orElse(tag.sandbox().undefined()));
  }

  /** Empty if it is not given, or blank. */
  Optional<String> text(String name) {
    return Optional.of(sandbox.text(settings.apply(name))).filter(text -> !text.isBlank());
  }

  String method() {
    return text("method").orElse("get").toUpperCase(Locale.ROOT);
  }

  Optional<Request.Fetch> fetch(@Nullable String key, boolean follow) {
    return text("url")
        .map(
            url ->
                new Request.Fetch(
                    method(), url, object("queryParams"), object("headers"), body(), key, follow));
  }

  private ObjectNode object(String name) {
    return sandbox.json(settings.apply(name)) instanceof ObjectNode given
        ? given
        : Json.mapper().createObjectNode();
  }

  private @Nullable JsonNode body() {
    Value body = settings.apply("body");
    return text("rawBody")
        .<JsonNode>map(TextNode::valueOf)
        .orElse(body.isNull() ? null : sandbox.json(body));
  }

  /** Lets a handler of the tag answer in place of a server. What it throws is a failed request. */
  static Future<Response> answerBy(
      Instance tag, String event, Request.Fetch fetch, List<Value> arguments) {
    Map<String, Object> context = new LinkedHashMap<>();
    context.put("$url", fetch.url());
    context.put("$method", fetch.method().toLowerCase(Locale.ROOT));
    context.put("$queryParams", fetch.query());
    context.put("$requestHeaders", fetch.headers());
    context.put("$requestBody", requireNonNullElse(fetch.body(), NullNode.getInstance()));
    return tag.askWith(context, event, arguments.toArray())
        .map(tag.sandbox()::json)
        .map(body -> Response.of(body.isMissingNode() ? NullNode.getInstance() : body))
        .otherwise(
            failure -> {
              JsonNode body = Json.mapper().createObjectNode().put("message", failure.getMessage());
              return new Response(500, body, Map.of());
            });
  }

  /** A failure as scripts see it. */
  static JsonNode errorOf(Response response) {
    ObjectNode error =
        Json.mapper()
            .createObjectNode()
            .put("message", response.errorMessage())
            .put("statusCode", response.status());
    JsonNode body = response.body();
    error.set(
        "details",
        Stream.of("details", "error")
            .map(body::path)
            .filter(JsonNode::isObject)
            .findFirst()
            .orElse(body));
    return error.set("response", body);
  }

  static boolean isFalse(Value answer) {
    return answer.isBoolean() && !answer.asBoolean();
  }
}
