package dev.weft.server.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.server.access.Access;
import dev.weft.server.access.AccessAudit;
import dev.weft.server.access.Account;
import dev.weft.server.auth.Credentials;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Scheduler;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.StoredEvent;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What administrators do: people, tokens for scripts, and the audit list. */
final class AccountRoutes {
  private static final int MAX_DAYS = 3650;
  private static final int DEFAULT_ENTRIES = 100;

  private final Gateway gateway;

  AccountRoutes(Gateway gateway) {
    this.gateway = gateway;
  }

  void addTo(Routes routes) {
    routes.add(HttpMethod.GET, "/api/users", Rights.ADMIN, this::users);
    routes.add(HttpMethod.POST, "/api/users", Rights.ADMIN, this::invite);
    routes.add(HttpMethod.POST, "/api/users/:user", Rights.ADMIN, this::change);
    routes.add(HttpMethod.POST, "/api/users/:user/invitation", Rights.ADMIN, this::inviteAgain);
    routes.add(HttpMethod.GET, "/api/tokens", Rights.ADMIN, this::tokens);
    routes.add(HttpMethod.POST, "/api/tokens", Rights.ADMIN, this::issueToken);
    routes.add(HttpMethod.POST, "/api/tokens/:token/revoke", Rights.ADMIN, this::revokeToken);
    routes.add(HttpMethod.GET, "/api/audit", Rights.ADMIN, this::audit);
  }

  private Future<?> users(Call call) {
    return gateway
        .guard()
        .catchUp()
        .map(current -> gateway.access().accounts().values().stream().map(Account::info).toList())
        .compose(users -> call.json(new Accounts.AccountList(users)));
  }

  private Future<?> invite(Call call) {
    return call.body(Accounts.InviteRequest.class)
        .compose(
            request -> {
              String name = requireNonNullElse(request.name(), request.user());
              return gateway
                  .guard()
                  .change(
                      call.user(), new AccessCommand.Invite(request.user(), name, request.rights()))
                  .compose(invited -> invitation(call, request.user()));
            });
  }

  private Future<?> inviteAgain(Call call) {
    String user = call.pathParameter("user");
    return gateway
        .guard()
        .change(call.user(), new AccessCommand.ResetPassword(user))
        .compose(reset -> invitation(call, user));
  }

  private Future<Void> invitation(Call call, String user) {
    String token = gateway.credentials().invitationFor(gateway.access().account(user));
    long expiresMillis =
        gateway.scheduler().wallMillis() + Credentials.INVITATION_LIFETIME.toMillis();
    return call.json(
        new Accounts.Invitation(
            user, call.urlOf("/invitation#invitation=" + token), expiresMillis));
  }

  private Future<?> change(Call call) {
    String user = call.pathParameter("user");
    return call.body(Accounts.AccountChange.class)
        .compose(change -> gateway.guard().change(call.user(), commandFor(user, change)))
        .compose(changed -> call.json(gateway.access().account(user).info()));
  }

  private static AccessCommand commandFor(String user, Accounts.AccountChange change) {
    if (change.rights() != null && change.disabled() == null) {
      return new AccessCommand.SetRights(user, change.rights());
    }
    if (change.disabled() != null && change.rights() == null) {
      return new AccessCommand.SetDisabled(user, change.disabled());
    }
    throw Refusal.invalid("Give either 'rights' or 'disabled'.");
  }

  private Future<?> tokens(Call call) {
    return gateway
        .guard()
        .catchUp()
        .compose(
            current ->
                call.json(new Accounts.TokenList(List.copyOf(gateway.access().tokens().values()))));
  }

  private Future<?> issueToken(Call call) {
    return call.body(Accounts.TokenRequest.class)
        .map(
            request ->
                new AccessCommand.IssueToken(
                    request.label(),
                    requireNonNullElse(request.user(), call.user().id()),
                    request.rights(),
                    expiryAfter(request.days(), gateway.scheduler())))
        .compose(command -> gateway.guard().change(call.user(), command))
        .compose(
            receipt -> {
              Accounts.ScriptToken info =
                  requireNonNull(gateway.access().tokens().get(receipt.created()));
              return call.json(
                  new Accounts.IssuedToken(
                      info, gateway.credentials().forScript(info, receipt.seq())));
            });
  }

  /** Without a number of days, it is the most that is allowed. */
  static long expiryAfter(@Nullable Integer days, Scheduler scheduler) {
    if (days != null && (days < 1 || days > MAX_DAYS)) {
      throw Refusal.invalid("'days' must be from 1 to %d.".formatted(MAX_DAYS));
    }
    return scheduler.wallMillis() + Duration.ofDays(requireNonNullElse(days, MAX_DAYS)).toMillis();
  }

  private Future<?> revokeToken(Call call) {
    return gateway
        .guard()
        .change(call.user(), new AccessCommand.RevokeToken(call.pathParameter("token")))
        .compose(call::json);
  }

  private Future<?> audit(Call call) {
    long before = call.numberParameter("before", Integer.MAX_VALUE, 1, Long.MAX_VALUE);
    int limit = (int) call.numberParameter("limit", DEFAULT_ENTRIES, 1, Limits.EVENTS_PER_PAGE);
    return gateway
        .router()
        .catalogue()
        .compose(
            catalogue -> gateway.readJournal(journal -> entries(journal, catalogue, before, limit)))
        .compose(entries -> call.json(new Accounts.AuditList(entries)));
  }

  private static List<Accounts.AuditEntry> entries(
      Journal journal, Catalogue catalogue, long before, int limit) {
    AuditNames names = new AuditNames(catalogue, journal);
    long last = Math.min(before - 1, journal.head(Access.ID));
    Deque<Accounts.AuditEntry> entries = new ArrayDeque<>();
    // The journal may give fewer events than it is asked for.
    for (long after = Math.max(0, last - limit); after < last; after = entries.getFirst().seq()) {
      for (StoredEvent stored : journal.events(Access.ID, after, (int) (last - after))) {
        AccessEvent event = (AccessEvent) stored.event();
        String time = Instant.ofEpochMilli(stored.timeMillis()).toString();
        entries.addFirst(
            new Accounts.AuditEntry(
                stored.seq(),
                time,
                stored.user(),
                Json.tagOf(event.getClass()),
                AccessAudit.retell(event, names)));
      }
    }
    return List.copyOf(entries);
  }
}
