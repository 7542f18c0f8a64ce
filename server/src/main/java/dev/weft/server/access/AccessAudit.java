package dev.weft.server.access;

import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Retells the events of accounts and grants for people. It never reads a hash. */
public final class AccessAudit {
  private static final NavigableMap<Integer, String> ROLES =
      new TreeMap<>(
          Map.of(
              Rights.NONE, "guest",
              Rights.READ, "viewer",
              Rights.EDIT, "editor",
              Rights.BUILD, "builder",
              Rights.ADMIN, "administrator"));

  /** What things are called today. For one that is gone, it is the id. */
  public interface Names {
    String ofGrid(String grid);

    String ofColumn(String grid, String column);
  }

  private AccessAudit() {}

  public static String retell(AccessEvent event, Names names) {
    if (event instanceof AccessEvent.Invited invited) {
      return "Invited %s as %s".formatted(invited.account(), role(invited.rights()));
    }
    if (event instanceof AccessEvent.AdministratorSetUp setUp) {
      return "Set up the administrator " + setUp.account();
    }
    if (event instanceof AccessEvent.PasswordReset reset) {
      return "Reset the password of " + reset.account();
    }
    if (event instanceof AccessEvent.PasswordSet) {
      return "Chose a password";
    }
    if (event instanceof AccessEvent.RightsSet set) {
      return "Changed %s from %s to %s"
          .formatted(set.account(), role(set.was()), role(set.rights()));
    }
    if (event instanceof AccessEvent.DisabledSet set) {
      return (set.disabled() ? "Disabled " : "Enabled ") + set.account();
    }
    if (event instanceof AccessEvent.SignInNoted noted) {
      return (noted.succeeded() ? "Signed in from " : "Failed to sign in from ") + noted.address();
    }
    if (event instanceof AccessEvent.SignedInByProvider in) {
      String change = ", and went from %s to %s".formatted(role(in.was()), role(in.rights()));
      return "Signed in by single sign-on from "
          + in.address()
          + (in.was() == in.rights() ? "" : change);
    }
    if (event instanceof AccessEvent.SignedOut) {
      return "Signed out";
    }
    if (event instanceof AccessEvent.TokenIssued issued) {
      return "Made " + describe(issued.token());
    }
    if (event instanceof AccessEvent.TokenRevoked revoked) {
      return "Revoked " + describe(revoked.token());
    }
    if (event instanceof AccessEvent.LinkCreated created) {
      return "Made " + describe(created.link(), names);
    }
    if (event instanceof AccessEvent.LinkRevoked revoked) {
      return "Revoked " + describe(revoked.link(), names);
    }
    if (event instanceof AccessEvent.Shared shared) {
      return "Shared %s: %s".formatted(names.ofGrid(shared.grid()), changes(shared, names));
    }
    throw new AssertionError("No words for " + event.getClass());
  }

  private static String role(int level) {
    return "%s (%d)".formatted(ROLES.floorEntry(level).getValue(), level);
  }

  private static String describe(Accounts.ScriptToken token) {
    return "the token %s, for %s as %s"
        .formatted(Problem.quote(token.label()), token.user(), role(token.rights()));
  }

  private static String describe(Accounts.GridLink link, Names names) {
    String kind = link.rights() >= Rights.EDIT ? "edit" : "view";
    return "the %s link %s to %s".formatted(kind, link.id(), names.ofGrid(link.grid()));
  }

  private static String changes(AccessEvent.Shared shared, Names names) {
    Map<String, String> before = settingsOf(shared.was(), shared.grid(), names);
    Map<String, String> after = settingsOf(shared.sharing(), shared.grid(), names);
    StringJoiner changes = new StringJoiner("; ").setEmptyValue("no change");
    after.forEach(
        (setting, level) -> {
          if (!level.equals(before.get(setting))) {
            changes.add(setting + " " + level);
          }
        });
    before.keySet().stream()
        .filter(setting -> !after.containsKey(setting))
        .forEach(setting -> changes.add("no longer: " + setting + " " + before.get(setting)));
    return changes.toString();
  }

  private static Map<String, String> settingsOf(Sharing sharing, String grid, Names names) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("viewing needs", role(sharing.read()));
    settings.put("editing needs", role(sharing.edit()));
    settings.put("building needs", role(sharing.build()));
    Optional.ofNullable(sharing.add())
        .ifPresent(level -> settings.put("adding rows needs", role(level)));
    sharing.users().forEach((user, level) -> settings.put(user + " counts as", role(level)));
    sharing
        .columns()
        .forEach(
            (id, limits) -> {
              String column = names.ofColumn(grid, id);
              settings.put("seeing %s needs".formatted(column), role(limits.hiddenBelow()));
              settings.put("setting %s needs".formatted(column), role(limits.readOnlyBelow()));
            });
    return settings;
  }
}
