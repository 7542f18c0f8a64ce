package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The world's answer to a {@link Request}, in HTTP's terms whatever gave it.
 *
 * @param headers by names in small letters
 */
public record Response(int status, JsonNode body, Map<String, String> headers) {
  public static final Response DONE = of(NullNode.getInstance());

  public static Response of(JsonNode body) {
    return new Response(200, body, Map.of());
  }

  public static Response of(Problem problem) {
    JsonNode body = Json.mapper().valueToTree(new Http.ErrorBody(problem));
    return new Response(problem.code().httpStatus(), body, Map.of());
  }

  public boolean isOk() {
    return status >= 200 && status < 300;
  }

  /** What went wrong, from wherever such replies usually say it. */
  public String errorMessage() {
    return Stream.of("/error/message", "/message", "/detail", "/error", "/title")
        .map(body::at)
        .filter(JsonNode::isTextual)
        .map(JsonNode::textValue)
        .findFirst()
        .orElse("The request failed with status " + status + ".");
  }
}
