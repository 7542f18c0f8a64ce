package dev.weft.server.auth;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.access.Access;
import dev.weft.server.access.Account;
import dev.weft.server.access.Policy;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes the tokens that can be revoked, and judges any token by the accounts as they are now. */
public final class Credentials {
  public static final Duration INVITATION_LIFETIME = Duration.ofDays(7);
  public static final Duration LONGEST_BY_PASSWORD = Duration.ofDays(30);

  /** The provider does not say when it shuts somebody out, so it is asked again daily. */
  public static final Duration LONGEST_BY_PROVIDER = Duration.ofDays(1);

  private static final Duration FIRST_START_LIFETIME = Duration.ofDays(30);
  private static final User ADMINISTRATOR = new User("admin", "Administrator", Rights.ADMIN);

  /** Another node hears of a new account or link well within this. */
  private static final Duration NEWS_DELAY = Duration.ofSeconds(10);

  private final Tokens tokens;
  private final Tokens invitations;
  private final Duration sessionLifetime;

  public Credentials(Tokens tokens, Duration sessionLifetime) {
    this.tokens = tokens;
    this.sessionLifetime = sessionLifetime;
    invitations = tokens.forPurpose("invitation");
  }

  /**
   * The holder of a validly signed token with their present name and rights, or a {@link Refusal}.
   *
   * @param seq the last event that {@code access} knows
   */
  public Identity admit(Identity signed, Access access, long seq) {
    Grant grant = Grant.of(signed).orElse(null);
    if (grant != null && grant.seq() > seq && isBrandNew(signed)) {
      throw new Refusal(Code.UNAVAILABLE, "This node has not yet heard of that token. Try again.");
    }
    User user = signed.signed();
    Account account = access.accounts().get(user.id());
    if (account != null && account.disabled()) {
      throw refused("This account has been disabled.");
    }
    if (grant != null && grant.kind() == Grant.Kind.SESSION) {
      if (account == null
          || account.since() != grant.seq()
          || access.signedOut().containsKey(grant.id())) {
        throw refused("You have been signed out. Sign in again.");
      }
      return signed.as(account.user());
    }
    requireStanding(grant, user, access);
    int rights = account == null ? user.rights() : Math.min(user.rights(), account.rights());
    return signed.as(new User(user.id(), user.name(), rights));
  }

  private static void requireStanding(@Nullable Grant grant, User user, Access access) {
    if (grant == null) {
      if (Policy.isByLink(user)) {
        throw refused("A token's 'sub' cannot begin with '%s'.".formatted(Access.LINK_USER));
      }
    } else if (grant.kind() == Grant.Kind.SCRIPT && !access.tokens().containsKey(grant.id())) {
      throw refused("This token has been revoked.");
    } else if (grant.kind() == Grant.Kind.LINK && !access.links().containsKey(grant.id())) {
      throw refused("This link has been revoked. Ask for a new one, or sign in.");
    } else if (grant.kind() == Grant.Kind.FIRST_START
        && (access.isSetUp() || grant.seq() != access.lapsedSeq())) {
      throw refused("The first-start link has done its work. Sign in with your password.");
    }
  }

  private static boolean isBrandNew(Identity identity) {
    return identity.claims().getValue("iat") instanceof Number issued
        && Instant.ofEpochSecond(issued.longValue()).plus(NEWS_DELAY).isAfter(Instant.now());
  }

  /** A token that is renewed while it is in use, for no longer than {@code longest}. */
  public String startSession(Account account, Duration longest, JsonObject moreClaims) {
    long untilMillis = Instant.now().plus(longest).toEpochMilli();
    Grant grant =
        new Grant(Grant.Kind.SESSION, UUID.randomUUID().toString(), account.since(), untilMillis);
    return tokens.issue(
        account.user(), lifetimeOf(grant), moreClaims.copy().mergeIn(grant.asClaims()));
  }

  /** A later token for a session, once a quarter of this one's time is over. */
  public Optional<String> renew(Identity identity) {
    Duration left = Duration.between(Instant.now(), identity.expires());
    Duration worthwhile = left.plus(sessionLifetime.dividedBy(4));
    if (worthwhile.compareTo(sessionLifetime) > 0) {
      return Optional.empty();
    }
    return sessionOf(identity)
        .map(this::lifetimeOf)
        .filter(lifetime -> lifetime.compareTo(worthwhile) >= 0)
        .map(lifetime -> tokens.issue(identity.user(), lifetime, identity.claims()));
  }

  /** The command that ends the token's session, if it has one. */
  public Optional<AccessCommand> signOut(Identity identity) {
    return sessionOf(identity)
        .map(grant -> new AccessCommand.SignOut(grant.id(), grant.untilMillis()));
  }

  private static Optional<Grant> sessionOf(Identity identity) {
    return Grant.of(identity).filter(grant -> grant.kind() == Grant.Kind.SESSION);
  }

  private Duration lifetimeOf(Grant session) {
    Duration left = until(session.untilMillis());
    return left.compareTo(sessionLifetime) < 0 ? left : sessionLifetime;
  }

  public String forScript(Accounts.ScriptToken token, long seq) {
    return tokens.issue(
        new User(token.user(), token.user(), token.rights()),
        until(token.expiresMillis()),
        new Grant(Grant.Kind.SCRIPT, token.id(), seq, 0).asClaims());
  }

  /** Its visitors have no rights of their own: the link's entry gives them its grid. */
  public String forLink(Accounts.GridLink link) {
    return tokens.issue(
        new User(Access.LINK_USER + link.id(), "Guest", Rights.NONE),
        until(link.expiresMillis()),
        new Grant(Grant.Kind.LINK, link.id(), link.seq(), 0).asClaims());
  }

  /** An administrator's token that ends for good when one has an account. */
  public String forFirstStart(Access access) {
    return tokens.issue(
        ADMINISTRATOR,
        FIRST_START_LIFETIME,
        new Grant(Grant.Kind.FIRST_START, "", access.lapsedSeq(), 0).asClaims());
  }

  public String invitationFor(Account account) {
    return invitations.issue(
        account.user(), INVITATION_LIFETIME, JsonObject.of("since", account.since()));
  }

  /** The account whose password the invitation may set. */
  public Account invitedBy(String invitation, Access access) {
    Refusal spent = refused("This invitation has been used or has expired. Ask for a new one.");
    JsonObject claims;
    try {
      claims = invitations.claims(invitation);
    } catch (Refusal unsound) {
      throw spent;
    }
    Account account = access.accounts().get(claims.getString("sub"));
    if (account == null || account.disabled() || account.since() != claims.getLong("since")) {
      throw spent;
    }
    return account;
  }

  private static Duration until(long millis) {
    return Duration.between(Instant.now(), Instant.ofEpochMilli(millis));
  }

  private static Refusal refused(String message) {
    return new Refusal(Code.UNAUTHORIZED, message);
  }
}
