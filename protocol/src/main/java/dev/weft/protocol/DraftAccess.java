package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/**
 * Who may open a draft, or download a file that was uploaded into one.
 *
 * @param owner the one user whose it is, unless it is shared
 * @param grid the grid whose row a shared draft edits, which they must be able to edit too
 */
public record DraftAccess(@Nullable String owner, int rights, @Nullable String grid) {
  public DraftAccess(@Nullable String owner, int rights) {
    this(owner, rights, null);
  }

  public DraftAccess within(String rowsGrid) {
    return new DraftAccess(owner, rights, rowsGrid);
  }

  /** By their token alone. The grid is for the policy to judge. */
  public boolean admits(User user) {
    return user.rights() >= Rights.ADMIN
        || (user.rights() >= rights && (owner == null || owner.equals(user.id())));
  }
}
