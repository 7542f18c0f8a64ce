package dev.weft.server.web;

import dev.weft.protocol.Code;
import dev.weft.protocol.Needs;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.server.document.Documents;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The table of routes. Each says who may use it, and whatever it throws becomes a coded error. */
final class Routes {
  /** Answers a call. A failure of the future is reported as if it had been thrown. */
  interface Action {
    Future<?> answer(Call call);
  }

  private final Router router;
  private final Gateway gateway;
  private final List<DeclaredRoute> declared = new ArrayList<>();

  Routes(Vertx vertx, Gateway gateway) {
    this.gateway = gateway;
    router = Router.router(vertx);
    explain(400, Code.INVALID, "The request is malformed.");
    explain(404, Code.NOT_FOUND, "There is no such route.");
    explain(405, Code.NOT_FOUND, "This route does not take that method.");
    router.errorHandler(500, context -> new Call(context, gateway).fail(context.failure()));
  }

  /**
   * Adds a route for holders of a valid token with at least these rights. If its path names a
   * document, it is their level on that, and nothing in it may be hidden from them.
   */
  void add(HttpMethod method, String path, int rights, Action action) {
    String use = "use " + method + " " + path;
    if (!path.matches("/api/(grids|docs)/:id(/.*)?")) {
      declare(method, path, rights, call -> call.user().require(rights, use), action);
      return;
    }
    addMasked(
        method,
        path,
        rights,
        call -> {
          if (!gateway.guard().requireHistory(call.user(), call.doc()).hidden().isEmpty()) {
            throw new Refusal(
                Code.FORBIDDEN, "You may not %s: some columns are hidden from you.".formatted(use));
          }
          return action.answer(call);
        });
  }

  /** Adds a route to a document, whose action leaves out what is hidden from the user. */
  void addMasked(HttpMethod method, String path, int level, Action action) {
    String use = "use " + method + " " + path;
    declare(
        method,
        path,
        level,
        call -> gateway.guard().policy().require(call.user(), call.doc(), level, use),
        call ->
            Documents.isDraft(call.doc()) && level > Rights.NONE
                ? ifDraftIsOpen(call, action)
                : action.answer(call));
  }

  private Future<?> ifDraftIsOpen(Call call, Action action) {
    // The body waits until the action is there to read it.
    call.request().pause();
    return gateway
        .guard()
        .requireDraft(call.user(), call.doc())
        .compose(open -> action.answer(call).mapEmpty())
        .andThen(answered -> call.request().resume());
  }

  /** Adds a route that needs no token. */
  void open(HttpMethod method, String path, Action action) {
    declare(method, path, Needs.NOTHING, call -> {}, action);
  }

  private void declare(
      HttpMethod method, String path, int level, Consumer<Call> check, Action action) {
    declared.add(new DeclaredRoute(method.name(), path, level));
    Handler<RoutingContext> handler =
        context -> {
          Call call = new Call(context, gateway);
          try {
            check.accept(call);
            action.answer(call).onFailure(call::fail);
          } catch (RuntimeException failure) {
            call.fail(failure);
          }
        };
    // A proxy may pass the sub-path on, or take it off.
    router.route(method, path).handler(handler);
    String base = gateway.edge().basePath();
    if (!base.isEmpty()) {
      router.route(method, path.equals("/") ? base : base + path).handler(handler);
    }
  }

  List<DeclaredRoute> declared() {
    return List.copyOf(declared);
  }

  Handler<HttpServerRequest> handler() {
    return router;
  }

  private void explain(int status, Code code, String message) {
    router.errorHandler(
        status, context -> new Call(context, gateway).fail(new Refusal(code, message)));
  }
}
