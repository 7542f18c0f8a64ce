package dev.weft.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON bodies of the routes for signing in, people, tokens and sharing. */
public final class Accounts {
  private Accounts() {}

  /**
   * How one can sign in here.
   *
   * @param provider the name of the single sign-on, if there is one
   * @param setUp whether an administrator has an account
   */
  public record SignInWays(@Nullable String provider, boolean setUp) {}

  public record SignInRequest(String user, String password) {}

  public record SetUpRequest(String user, String name, String password) {}

  /** Without a password, it only asks whom the invitation is for. */
  public record InvitationRequest(
      String invitation, @Nullable String name, @Nullable String password) {}

  public record PasswordChange(String current, String password) {}

  public record SignedIn(String token) {}

  public record InviteRequest(String user, @Nullable String name, int rights) {}

  /** The address at which somebody sets their password. */
  public record Invitation(String user, String url, long expiresMillis) {}

  /** Exactly one of the two is given. */
  public record AccountChange(@Nullable Integer rights, @Nullable Boolean disabled) {}

  public record AccountInfo(
      String id,
      String name,
      int rights,
      boolean disabled,
      boolean hasPassword,
      boolean usesProvider) {}

  public record AccountList(List<AccountInfo> users) {}

  /** Without {@code user}, the token acts as the sender. */
  public record TokenRequest(
      String label, @Nullable String user, int rights, @Nullable Integer days) {}

  public record ScriptToken(String id, String label, String user, int rights, long expiresMillis) {}

  /** The token itself is not kept, so this is the only time that it is shown. */
  public record IssuedToken(ScriptToken info, String token) {}

  public record TokenList(List<ScriptToken> tokens) {}

  /** With {@code expect}, a sharing that has since changed is a conflict. */
  public record SharingChange(Sharing sharing, @Nullable Sharing expect) {}

  public record LinkRequest(int rights, @Nullable Integer days) {}

  /** {@code seq} is that of the event which made it. */
  public record GridLink(
      String id, String grid, int rights, Person by, long seq, long expiresMillis) {}

  public record LinkInfo(GridLink link, String url) {}

  /** {@code people} are those who could be named. */
  public record SharingInfo(Sharing sharing, List<LinkInfo> links, List<Person> people) {}

  public record AuditEntry(long seq, String time, String user, String type, String text) {}

  /** The newest comes first. */
  public record AuditList(List<AuditEntry> entries) {}
}
