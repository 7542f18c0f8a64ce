package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The commands of the document that holds accounts and grants. Routes send them, after checking a
 * password, a link or the sender's level on a grid.
 */
public sealed interface AccessCommand extends Command {
  @Override
  default int rights() {
    return Rights.ADMIN;
  }

  @Internal
  @JsonTypeName("invite")
  record Invite(String account, String name, int level) implements AccessCommand {}

  /** Ends the account's password and sessions, and lets a new invitation set another. */
  @Internal
  @JsonTypeName("resetPassword")
  record ResetPassword(String account) implements AccessCommand {}

  @Internal
  @JsonTypeName("setUp")
  record SetUp(String account, String name, String hash) implements AccessCommand {}

  /** {@code since} is the account's, as it was when the invitation or old password was checked. */
  @Internal
  @JsonTypeName("setPassword")
  record SetPassword(String account, String name, String hash, long since)
      implements AccessCommand {}

  @Internal
  @JsonTypeName("setRights")
  record SetRights(String account, int level) implements AccessCommand {}

  @Internal
  @JsonTypeName("setDisabled")
  record SetDisabled(String account, boolean disabled) implements AccessCommand {}

  @Internal
  @JsonTypeName("noteSignIn")
  record NoteSignIn(String account, String address, boolean succeeded) implements AccessCommand {}

  /**
   * Lets in somebody whom the provider has vouched for.
   *
   * @param subject who the provider says that it is
   * @param level what the claims map to, if anything
   */
  @Internal
  @JsonTypeName("signInByProvider")
  record SignInByProvider(
      String account, String name, String subject, @Nullable Integer level, String address)
      implements AccessCommand {}

  @Internal
  @JsonTypeName("signOut")
  record SignOut(String session, long untilMillis) implements AccessCommand {}

  @Internal
  @JsonTypeName("issueToken")
  record IssueToken(String label, String user, int level, long expiresMillis)
      implements AccessCommand {}

  @Internal
  @JsonTypeName("revokeToken")
  record RevokeToken(String token) implements AccessCommand {}

  @Internal
  @JsonTypeName("share")
  record Share(String grid, Sharing sharing, @Nullable Sharing expect) implements AccessCommand {}

  @Internal
  @JsonTypeName("createLink")
  record CreateLink(String grid, int level, long expiresMillis) implements AccessCommand {}

  @Internal
  @JsonTypeName("revokeLink")
  record RevokeLink(String grid, String link) implements AccessCommand {}
}
