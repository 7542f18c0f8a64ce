package dev.weft.server.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.server.app.Request;
import dev.weft.server.app.data.Asker;
import dev.weft.server.app.data.GridApi;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Grids as REST collections, as apps have them. */
final class DataRoutes {
  private static final String PREFIX = "/api/data/";

  private final GridApi grids;

  DataRoutes(GridApi grids) {
    this.grids = grids;
  }

  void addTo(Routes routes) {
    // The level that counts is the one on the grid, which is known only once its name is looked up.
    routes.add(HttpMethod.GET, PREFIX + "*", Rights.NONE, call -> answer(call, null));
    routes.add(HttpMethod.DELETE, PREFIX + "*", Rights.NONE, call -> answer(call, null));
    for (HttpMethod method : List.of(HttpMethod.POST, HttpMethod.PUT, HttpMethod.PATCH)) {
      routes.add(
          method,
          PREFIX + "*",
          Rights.NONE,
          call -> call.body(JsonNode.class).compose(body -> answer(call, body)));
    }
  }

  private Future<Void> answer(Call call, @Nullable JsonNode body) {
    HttpServerRequest request = call.request();
    String url = request.uri().replaceFirst("^.*?/api/data/?", "/api/");
    ObjectNode none = Json.mapper().createObjectNode();
    String key = request.getHeader("Idempotency-Key");
    return grids
        .answer(
            Asker.outside(call.user()),
            new Request.Fetch(request.method().name(), url, none, none, body, key, false))
        .compose(
            response -> {
              response.headers().forEach((name, value) -> call.response().putHeader(name, value));
              return response.status() == 204
                  ? call.response().setStatusCode(204).end()
                  : call.json(response.status(), Json.bytes(response.body()));
            });
  }
}
