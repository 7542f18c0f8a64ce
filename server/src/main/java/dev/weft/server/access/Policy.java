package dev.weft.server.access;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.User;
import dev.weft.server.table.Mask;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Says what a user may do with a grid, and what is kept from them. Nothing else decides that. */
public record Policy(Access access) {
  /**
   * The user's level on a grid, in the terms of {@link Rights}. For any other document it is their
   * rights. Somebody from whom a column is kept is no builder, because changing columns, rules or
   * sharing would get them round it.
   */
  public int levelOn(User user, String grid) {
    int granted = granted(user, grid);
    Sharing sharing = access.grids().get(grid);
    if (granted < Rights.BUILD || sharing == null) {
      return granted;
    }
    boolean restricted =
        sharing.columns().values().stream()
            .anyMatch(column -> granted < Math.max(column.hiddenBelow(), column.readOnlyBelow()));
    return restricted ? Rights.BUILD - 1 : granted;
  }

  /** Refuses a user below the level. The action completes the sentence "You may not …". */
  public void require(User user, String grid, int level, String action) {
    if (levelOn(user, grid) >= level) {
      return;
    }
    if (!access.grids().containsKey(grid) && !isByLink(user)) {
      user.require(level, action);
    }
    throw new Refusal(
        Code.FORBIDDEN,
        "You may not %s: the grid is not shared with you for that.".formatted(action));
  }

  /** Whether the user may open the form that a draft or an upload belongs to. */
  public boolean admits(User user, DraftAccess form) {
    String grid = form.grid();
    return form.admits(user) && (grid == null || levelOn(user, grid) >= Rights.EDIT);
  }

  /** Whether the user may add rows, which a public form allows without reading. */
  public boolean mayAdd(User user, String grid) {
    Sharing sharing = access.sharingOf(grid);
    boolean byRights = !isByLink(user) && !sharing.users().containsKey(user.id());
    return levelOn(user, grid) >= Rights.EDIT
        || (byRights && sharing.add() != null && user.rights() >= sharing.add());
  }

  /** Everything that is kept from the user while they read a grid, or the catalogue. */
  public Mask maskOf(User user, String doc) {
    Mask columns = columnsOf(user, doc);
    return new Mask(columns.hidden(), columns.locked(), othersOf(user, Rights.READ));
  }

  /** Only the grid's own columns, which is all that an edit needs, and quick to find. */
  public Mask columnsOf(User user, String grid) {
    Sharing sharing = access.grids().get(grid);
    if (sharing == null || sharing.columns().isEmpty()) {
      return Mask.NONE;
    }
    int level = granted(user, grid);
    Set<String> hidden = new HashSet<>();
    Set<String> locked = new HashSet<>();
    sharing
        .columns()
        .forEach(
            (id, column) -> {
              if (level < column.hiddenBelow()) {
                hidden.add(id);
              } else if (level < column.readOnlyBelow()) {
                locked.add(id);
              }
            });
    return new Mask(hidden, locked, Mask.Others.OPEN);
  }

  /** The workspace, in which a grid counts as open if the user has this level on it. */
  public Mask.Others othersOf(User user, int level) {
    boolean byDefault = user.rights() >= level;
    Set<String> exceptions = new HashSet<>();
    Map<String, Set<String>> hidden = new HashMap<>();
    for (String grid : specialFor(user)) {
      boolean open = levelOn(user, grid) >= level;
      if (open != byDefault) {
        exceptions.add(grid);
      }
      Set<String> columns = open ? columnsOf(user, grid).hidden() : Set.of();
      if (!columns.isEmpty()) {
        hidden.put(grid, columns);
      }
    }
    return new Mask.Others(byDefault, exceptions, hidden);
  }

  /** By id, the level on each grid that the user can read, where it is not their rights. */
  public Map<String, Integer> levelsOf(User user) {
    Map<String, Integer> levels = new TreeMap<>();
    for (String grid : specialFor(user)) {
      int level = levelOn(user, grid);
      if (level >= Rights.READ && level != user.rights()) {
        levels.put(grid, level);
      }
    }
    return levels;
  }

  /** Whether nobody knows who it is: a visitor of an app, or of a link. */
  public static boolean isGuest(String user) {
    return user.isEmpty() || user.startsWith(Access.LINK_USER);
  }

  public static boolean isByLink(User user) {
    return user.id().startsWith(Access.LINK_USER);
  }

  /** The grids on which the user's level may differ from their rights. */
  private Collection<String> specialFor(User user) {
    return isByLink(user)
        ? linkOf(user).map(Accounts.GridLink::grid).stream().toList()
        : access.grids().keySet();
  }

  private int granted(User user, String grid) {
    if (isByLink(user)) {
      return linkOf(user)
          .filter(link -> link.grid().equals(grid))
          .map(Accounts.GridLink::rights)
          .orElse(Rights.NONE);
    }
    int rights = user.rights();
    Sharing sharing = access.grids().get(grid);
    if (sharing == null || rights >= Rights.ADMIN) {
      return rights;
    }
    Integer named = sharing.users().get(user.id());
    if (named != null) {
      return named;
    }
    if (rights >= sharing.build()) {
      return Math.max(rights, Rights.BUILD);
    }
    if (rights >= sharing.edit()) {
      return within(rights, Rights.EDIT, Rights.BUILD);
    }
    return rights >= sharing.read() ? within(rights, Rights.READ, Rights.EDIT) : Rights.NONE;
  }

  private Optional<Accounts.GridLink> linkOf(User user) {
    return Optional.ofNullable(access.links().get(user.id().substring(Access.LINK_USER.length())));
  }

  private static int within(int rights, int from, int below) {
    return Math.max(from, Math.min(rights, below - 1));
  }
}
