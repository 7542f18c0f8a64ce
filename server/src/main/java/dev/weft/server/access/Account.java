package dev.weft.server.access;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who can sign in, or has been invited to.
 *
 * @param subject who they are to the single sign-on's provider
 * @param rightsFixed an administrator has set the rights, so the provider's claims no longer do
 * @param since the event before which every session and invitation of theirs is void
 */
public record Account(
    String id,
    String name,
    int rights,
    boolean rightsFixed,
    boolean disabled,
    @Nullable String hash,
    @Nullable String subject,
    long since) {

  public User user() {
    return new User(id, name, rights);
  }

  public Accounts.AccountInfo info() {
    return new Accounts.AccountInfo(id, name, rights, disabled, hash != null, subject != null);
  }

  /** Whether this is an administrator who can sign in. */
  boolean administers() {
    return rights >= Rights.ADMIN && !disabled && (hash != null || subject != null);
  }

  Account withPassword(String newName, @Nullable String newHash, long seq) {
    return new Account(id, newName, rights, rightsFixed, disabled, newHash, subject, seq);
  }

  Account withRights(int level) {
    return new Account(id, name, level, true, disabled, hash, subject, since);
  }

  Account withDisabled(boolean isDisabled, long seq) {
    return new Account(id, name, rights, rightsFixed, isDisabled, hash, subject, seq);
  }

  Account withProvider(String newName, String newSubject, int level) {
    return new Account(id, newName, level, rightsFixed, disabled, hash, newSubject, since);
  }

  @Override
  public String toString() {
    // The hash stays out of logs.
    return "Account[" + id + "]";
  }
}
