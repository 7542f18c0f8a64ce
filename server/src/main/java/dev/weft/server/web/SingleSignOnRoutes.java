package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.auth.Allowances;
import dev.weft.server.auth.Credentials;
import dev.weft.server.auth.OpenId;
import dev.weft.server.auth.Tokens;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

/**
 * Sends a browser to the OpenID provider, and takes it back. The attempt travels in a signed
 * cookie, so any node can finish what another began, and only in the browser that began it.
 */
final class SingleSignOnRoutes {
  private static final String CALLBACK = "/auth/callback";
  private static final String ATTEMPT_COOKIE = "weft_attempt";

  /** The page reads it. Text in the address would be anybody's to write. */
  private static final String PROBLEM_COOKIE = "weft_problem";

  private static final Duration ATTEMPT_LIFETIME = Duration.ofMinutes(10);
  private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[!-~&&[^#\\\\]]{0,1000}");
  private static final User NOBODY = new User("nobody", "nobody", Rights.NONE);
  private static final int MAX_WAITING_CALLS = 8;

  private final Gateway gateway;
  private final Tokens attempts;
  private final Allowances byNetwork = new Allowances(600, Duration.ofMinutes(15));
  private int waitingCalls;

  SingleSignOnRoutes(Gateway gateway) {
    this.gateway = gateway;
    attempts = gateway.services().tokens().forPurpose("single sign-on");
  }

  void addTo(Routes routes) {
    routes.open(HttpMethod.GET, "/auth/sso", this::begin);
    routes.open(HttpMethod.GET, CALLBACK, this::finish);
  }

  private Future<?> begin(Call call) {
    OpenId openId = openId();
    String page = call.parameter("to").filter(OWN_PAGE.asMatchPredicate()).orElse("/");
    OpenId.Attempt attempt = OpenId.Attempt.fresh();
    String callback = call.urlOf(CALLBACK);
    JsonObject claims = JsonObject.of("attempt", Json.text(attempt), "page", page);
    String signed = attempts.issue(NOBODY, ATTEMPT_LIFETIME, claims);
    call.response()
        .addCookie(cookie(call, ATTEMPT_COOKIE, signed, ATTEMPT_LIFETIME).setHttpOnly(true));
    return askProvider(call, () -> openId.addressFor(attempt, callback))
        .compose(address -> redirect(call, address), failure -> explain(call, page, failure));
  }

  private Future<?> finish(Call call) {
    OpenId openId = openId();
    Cookie carried = call.request().getCookie(ATTEMPT_COOKIE);
    JsonObject claims;
    try {
      claims = attempts.claims(carried == null ? null : carried.getValue());
    } catch (Refusal unsound) {
      return explain(call, "/", notBegunHere());
    }
    OpenId.Attempt attempt =
        Json.read(claims.getString("attempt").getBytes(UTF_8), OpenId.Attempt.class);
    if (!call.parameter("state").equals(Optional.of(attempt.state()))) {
      return explain(call, "/", notBegunHere());
    }
    call.response().addCookie(cookie(call, ATTEMPT_COOKIE, "", Duration.ZERO));
    String page = claims.getString("page");
    String code = call.parameter("code").orElse(null);
    if (code == null) {
      String error = Problem.quote(call.parameter("error").orElse("no code"));
      return explain(
          call,
          page,
          new Refusal(Code.UNAUTHORIZED, "The provider did not sign you in: " + error + "."));
    }
    String callback = call.urlOf(CALLBACK);
    return askProvider(call, () -> openId.finish(attempt, code, callback))
        .compose(arrival -> startSession(call, arrival))
        .compose(
            token -> redirect(call, call.urlOf(page) + "#token=" + token),
            failure -> explain(call, page, failure));
  }

  private Future<String> startSession(Call call, OpenId.Arrival arrival) {
    AccessCommand signIn =
        new AccessCommand.SignInByProvider(
            arrival.account(), arrival.name(), arrival.subject(), arrival.rights(), call.address());
    JsonObject claims =
        arrival.email() == null ? new JsonObject() : JsonObject.of("email", arrival.email());
    return gateway
        .guard()
        .change(new User(arrival.account(), arrival.name(), Rights.NONE), signIn)
        .map(receipt -> gateway.access().withSubject(arrival.subject()).orElseThrow())
        .map(
            account ->
                gateway
                    .credentials()
                    .startSession(account, Credentials.LONGEST_BY_PROVIDER, claims));
  }

  /** A slow provider, or a stranger who keeps asking, may hold only a few threads. */
  private <T> Future<T> askProvider(Call call, Callable<T> work) {
    String network = gateway.edge().networkOf(call.request());
    if (waitingCalls >= MAX_WAITING_CALLS
        || !byNetwork.take(network, gateway.scheduler().elapsedMillis())) {
      return Future.failedFuture(
          new Refusal(Code.RATE_LIMITED, "Too many attempts to sign in. Try again in a moment."));
    }
    waitingCalls++;
    return gateway.scheduler().offload(Scheduler.Lane.PROMPT, work).andThen(done -> waitingCalls--);
  }

  private Future<Void> explain(Call call, String page, Throwable failure) {
    String text = URLEncoder.encode(Problems.of(failure).message(), UTF_8).replace("+", "%20");
    call.response().addCookie(cookie(call, PROBLEM_COOKIE, text, Duration.ofMinutes(1)));
    return redirect(call, call.urlOf(page));
  }

  private Cookie cookie(Call call, String name, String value, Duration lifetime) {
    return Cookie.cookie(name, value)
        .setPath(gateway.edge().basePath() + "/")
        .setMaxAge(lifetime.toSeconds())
        .setSameSite(CookieSameSite.LAX)
        .setSecure(gateway.edge().isSecure(call.request()));
  }

  private static Future<Void> redirect(Call call, String address) {
    return call.response()
        .setStatusCode(302)
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
        .putHeader(HttpHeaders.LOCATION, address)
        .end();
  }

  private OpenId openId() {
    OpenId openId = gateway.services().security().openId();
    if (openId == null) {
      throw new Refusal(Code.NOT_FOUND, "This server has no single sign-on.");
    }
    return openId;
  }

  private static Refusal notBegunHere() {
    return new Refusal(
        Code.UNAUTHORIZED,
        "That sign-in took too long, or was not begun in this browser. Start again.");
  }
}
