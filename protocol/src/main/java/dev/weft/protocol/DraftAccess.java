package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/**
 * Who may open a draft, or download a file that was uploaded into one.
 *
 * @param owner the one user whose it is, unless it is shared
 */
public record DraftAccess(@Nullable String owner, int rights) {
  public boolean admits(User user) {
    return user.rights() >= Rights.ADMIN
        || (user.rights() >= rights && (owner == null || owner.equals(user.id())));
  }
}
