package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;

/** The table of routes. Each says who may use it, and whatever it throws becomes a coded error. */
final class Routes {
  /** Answers a call. A failure of the future is reported as if it had been thrown. */
  interface Action {
    Future<?> answer(Call call);
  }

  private final Router router;
  private final Gateway gateway;

  Routes(Vertx vertx, Gateway gateway) {
    this.gateway = gateway;
    router = Router.router(vertx);
    explain(400, Code.INVALID, "The request is malformed.");
    explain(404, Code.NOT_FOUND, "There is no such route.");
    explain(405, Code.NOT_FOUND, "This route does not take that method.");
    router.errorHandler(500, context -> new Call(context, gateway).fail(context.failure()));
  }

  /** Adds a route for holders of a valid token with at least these rights. */
  void add(HttpMethod method, String path, int rights, Action action) {
    open(
        method,
        path,
        call -> {
          call.user().require(rights, "use " + method + " " + path);
          return action.answer(call);
        });
  }

  /** Adds a route that needs no token. */
  void open(HttpMethod method, String path, Action action) {
    router
        .route(method, path)
        .handler(
            context -> {
              Call call = new Call(context, gateway);
              try {
                action.answer(call).onFailure(call::fail);
              } catch (RuntimeException failure) {
                call.fail(failure);
              }
            });
  }

  Handler<HttpServerRequest> handler() {
    return router;
  }

  private void explain(int status, Code code, String message) {
    router.errorHandler(
        status, context -> new Call(context, gateway).fail(new Refusal(code, message)));
  }
}
