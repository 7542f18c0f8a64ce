package dev.weft.server.web;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.access.Account;
import dev.weft.server.auth.Credentials;
import dev.weft.server.auth.OpenId;
import dev.weft.server.auth.Passwords;
import dev.weft.server.auth.SignInThrottle;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Everything that takes a password, and signing out. */
final class SignInRoutes {
  private static final int MAX_WAITING_HASHES = 20;
  private static final Problem WRONG_SIGN_IN =
      new Problem(Code.UNAUTHORIZED, "The name or the password is wrong.");

  /** The token is good, so a client must not take this for the end of its session. */
  private static final Problem WRONG_CURRENT =
      new Problem(Code.FORBIDDEN, "The current password is wrong.");

  private final Gateway gateway;
  private final SignInThrottle throttle = new SignInThrottle();
  private int waitingHashes;

  SignInRoutes(Gateway gateway) {
    this.gateway = gateway;
  }

  void addTo(Routes routes) {
    routes.open(HttpMethod.GET, "/api/auth", this::ways);
    routes.open(HttpMethod.POST, "/api/auth/sign-in", this::signIn);
    routes.open(HttpMethod.POST, "/api/auth/invitation", this::acceptInvitation);
    routes.add(HttpMethod.POST, "/api/auth/set-up", Rights.ADMIN, this::setUp);
    routes.add(HttpMethod.GET, "/api/auth/account", Rights.NONE, this::ownAccount);
    routes.add(HttpMethod.POST, "/api/auth/password", Rights.NONE, this::changePassword);
    routes.add(HttpMethod.POST, "/api/auth/sign-out", Rights.NONE, this::signOut);
  }

  private Future<?> ways(Call call) {
    OpenId openId = gateway.services().security().openId();
    return call.json(
        new Accounts.SignInWays(openId == null ? null : openId.name(), gateway.access().isSetUp()));
  }

  private Future<?> ownAccount(Call call) {
    User user = call.user();
    Account account = gateway.access().accounts().get(user.id());
    return call.json(
        account != null
            ? account.info()
            : new Accounts.AccountInfo(user.id(), user.name(), user.rights(), false, false, false));
  }

  private Future<?> signIn(Call call) {
    return call.body(Accounts.SignInRequest.class)
        .compose(request -> verify(call, request.user().strip(), request.password(), WRONG_SIGN_IN))
        .compose(account -> note(call, account, true).map(account))
        .compose(account -> startSession(call, account));
  }

  /** An unknown name, a wrong password and a disabled account take as long and read the same. */
  private Future<Account> verify(Call call, String name, String password, Problem wrong) {
    String network = gateway.edge().networkOf(call.request());
    throttle.attempt(name, network, gateway.scheduler().elapsedMillis());
    return gateway
        .guard()
        .catchUp()
        .compose(
            current -> {
              Account account = gateway.access().named(name).orElse(null);
              String hash = account == null ? null : account.hash();
              return hashing(() -> Passwords.matches(hash, password))
                  .map(matches -> judge(call, account, matches, wrong));
            })
        .onSuccess(account -> throttle.forgive(name, network));
  }

  private Account judge(Call call, @Nullable Account account, boolean matches, Problem wrong) {
    if (account != null && matches && !account.disabled()) {
      return account;
    }
    // Nobody waits for this. An unknown name is not noted at all: it may be a mistyped password.
    if (account != null) {
      note(call, account, false).onFailure(Problems::log);
    }
    throw new Refusal(wrong);
  }

  private Future<?> note(Call call, Account account, boolean succeeded) {
    return gateway
        .guard()
        .change(
            account.user(), new AccessCommand.NoteSignIn(account.id(), call.address(), succeeded));
  }

  private Future<?> acceptInvitation(Call call) {
    return call.body(Accounts.InvitationRequest.class)
        .compose(request -> gateway.guard().catchUp().map(request))
        .compose(
            request -> {
              Account account =
                  gateway.credentials().invitedBy(request.invitation(), gateway.access());
              return request.password() == null
                  ? call.json(Person.of(account.user()))
                  : setPassword(
                      call,
                      account,
                      requireNonNullElse(request.name(), account.name()),
                      request.password());
            });
  }

  private Future<?> changePassword(Call call) {
    return call.body(Accounts.PasswordChange.class)
        .compose(
            change -> {
              Passwords.requireFit(change.password(), call.user().id());
              return verify(call, call.user().id(), change.current(), WRONG_CURRENT)
                  .compose(
                      account -> setPassword(call, account, account.name(), change.password()));
            });
  }

  private Future<Void> setPassword(Call call, Account account, String name, String password) {
    Passwords.requireFit(password, account.id());
    return hashing(() -> Passwords.hash(password))
        .compose(
            hash ->
                gateway
                    .guard()
                    .change(
                        account.user(),
                        new AccessCommand.SetPassword(account.id(), name, hash, account.since())))
        .compose(set -> startSession(call, gateway.access().account(account.id())));
  }

  private Future<?> setUp(Call call) {
    return call.body(Accounts.SetUpRequest.class)
        .compose(
            request -> {
              Passwords.requireFit(request.password(), request.user());
              return hashing(() -> Passwords.hash(request.password()))
                  .map(hash -> new AccessCommand.SetUp(request.user(), request.name(), hash))
                  .compose(command -> gateway.guard().change(call.user(), command))
                  .compose(made -> startSession(call, gateway.access().account(request.user())));
            });
  }

  private Future<?> signOut(Call call) {
    return gateway
        .credentials()
        .signOut(call.identity())
        .<Future<?>>map(command -> gateway.guard().change(call.user(), command))
        .orElseGet(Future::succeededFuture)
        .compose(done -> call.json(Map.of()));
  }

  private Future<Void> startSession(Call call, Account account) {
    String token =
        gateway
            .credentials()
            .startSession(account, Credentials.LONGEST_BY_PASSWORD, new JsonObject());
    call.response().putHeader(HttpHeaders.AUTHORIZATION, "Bearer " + token);
    return call.json(new Accounts.SignedIn(token));
  }

  private <T> Future<T> hashing(Callable<T> work) {
    if (waitingHashes >= MAX_WAITING_HASHES) {
      throw new Refusal(
          Code.RATE_LIMITED, "Too many people are signing in. Try again in a moment.");
    }
    waitingHashes++;
    return gateway
        .scheduler()
        .offload(Scheduler.Lane.PASSWORD, work)
        .andThen(done -> waitingHashes--);
  }
}
