package dev.weft.server.access;

import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/** Retells the events of accounts and grants for people. It never reads a hash. */
public final class AccessAudit {
  private AccessAudit() {}

  /** {@code nameOf} gives a grid's name by its id. */
  public static String retell(AccessEvent event, UnaryOperator<String> nameOf) {
    if (event instanceof AccessEvent.Invited invited) {
      return "Invited %s with rights %d".formatted(invited.account(), invited.rights());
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
      return "Changed the rights of %s from %d to %d"
          .formatted(set.account(), set.was(), set.rights());
    }
    if (event instanceof AccessEvent.DisabledSet set) {
      return (set.disabled() ? "Disabled " : "Enabled ") + set.account();
    }
    if (event instanceof AccessEvent.SignInNoted noted) {
      return (noted.succeeded() ? "Signed in from " : "Failed to sign in from ") + noted.address();
    }
    if (event instanceof AccessEvent.SignedInByProvider in) {
      String change = ", which changed their rights from %d to %d".formatted(in.was(), in.rights());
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
      return "Made " + describe(created.link(), nameOf);
    }
    if (event instanceof AccessEvent.LinkRevoked revoked) {
      return "Revoked " + describe(revoked.link(), nameOf);
    }
    if (event instanceof AccessEvent.Shared shared) {
      return "Shared %s: %s"
          .formatted(nameOf.apply(shared.grid()), changes(shared.was(), shared.sharing()));
    }
    throw new AssertionError("No words for " + event.getClass());
  }

  private static String describe(Accounts.ScriptToken token) {
    return "the token %s, for %s with rights %d"
        .formatted(Problem.quote(token.label()), token.user(), token.rights());
  }

  private static String describe(Accounts.GridLink link, UnaryOperator<String> nameOf) {
    String kind = link.rights() >= Rights.EDIT ? "edit" : "view";
    return "the %s link %s to %s".formatted(kind, link.id(), nameOf.apply(link.grid()));
  }

  private static String changes(Sharing was, Sharing is) {
    Map<String, Integer> before = settingsOf(was);
    Map<String, Integer> after = settingsOf(is);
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

  private static Map<String, Integer> settingsOf(Sharing sharing) {
    Map<String, Integer> settings = new LinkedHashMap<>();
    settings.put("reading needs", sharing.read());
    settings.put("editing needs", sharing.edit());
    settings.put("building needs", sharing.build());
    Optional.ofNullable(sharing.add()).ifPresent(level -> settings.put("adding rows needs", level));
    sharing.users().forEach((user, level) -> settings.put(user + " has level", level));
    sharing
        .columns()
        .forEach(
            (id, column) -> {
              settings.put("column %s is hidden below".formatted(id), column.hiddenBelow());
              settings.put("column %s is read-only below".formatted(id), column.readOnlyBelow());
            });
    return settings;
  }
}
