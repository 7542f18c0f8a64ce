package dev.weft.server.access;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;

/** Judges the commands about accounts, tokens and sharing. */
public record AccessDecider(Access state, User sender, long seq) {
  public AccessEvent decide(AccessCommand command) {
    if (command instanceof AccessCommand.Invite invite) {
      return new AccessEvent.Invited(
          freeId(invite.account()), fitName(invite.name()), fitRights(invite.level()));
    }
    if (command instanceof AccessCommand.SetUp setUp) {
      return setUp(setUp);
    }
    if (command instanceof AccessCommand.SetPassword set) {
      Account account = state.account(set.account());
      if (account.disabled() || account.since() != set.since()) {
        throw new Refusal(Code.CONFLICT, "The account has just been changed. Start again.");
      }
      return new AccessEvent.PasswordSet(account.id(), fitName(set.name()), set.hash());
    }
    if (command instanceof AccessCommand.ResetPassword reset) {
      return new AccessEvent.PasswordReset(another(reset.account()).id());
    }
    if (command instanceof AccessCommand.SetRights set) {
      Account account = another(set.account());
      return new AccessEvent.RightsSet(account.id(), fitRights(set.level()), account.rights());
    }
    if (command instanceof AccessCommand.SetDisabled set) {
      Account account = another(set.account());
      if (account.disabled() == set.disabled()) {
        throw new Refusal(Code.CONFLICT, "The account is already in that state.");
      }
      return new AccessEvent.DisabledSet(account.id(), set.disabled());
    }
    if (command instanceof AccessCommand.NoteSignIn note) {
      return new AccessEvent.SignInNoted(note.account(), note.address(), note.succeeded());
    }
    if (command instanceof AccessCommand.SignInByProvider signIn) {
      return signInByProvider(signIn);
    }
    if (command instanceof AccessCommand.SignOut out) {
      return new AccessEvent.SignedOut(out.session(), out.untilMillis());
    }
    if (command instanceof AccessCommand.IssueToken issue) {
      return new AccessEvent.TokenIssued(
          new Accounts.ScriptToken(
              "t" + seq,
              fitName(issue.label()),
              fitId(issue.user()),
              fitRights(issue.level()),
              issue.expiresMillis()));
    }
    if (command instanceof AccessCommand.RevokeToken revoke) {
      Accounts.ScriptToken token = state.tokens().get(revoke.token());
      if (token == null) {
        throw new Refusal(Code.NOT_FOUND, "There is no token with that id.");
      }
      return new AccessEvent.TokenRevoked(token);
    }
    return new SharingRules(state, sender, seq).decide(command);
  }

  private AccessEvent setUp(AccessCommand.SetUp command) {
    if (state.isSetUp()) {
      throw new Refusal(Code.CONFLICT, "An administrator has already been set up.");
    }
    return new AccessEvent.AdministratorSetUp(
        freeId(command.account()), fitName(command.name()), command.hash());
  }

  private AccessEvent signInByProvider(AccessCommand.SignInByProvider command) {
    // The subject outlasts a change of address at the provider.
    Account account =
        state.withSubject(command.subject()).or(() -> state.named(command.account())).orElse(null);
    if (account == null && command.level() == null) {
      throw new Refusal(
          Code.FORBIDDEN,
          "%s has no access to this workspace. Ask an administrator for an invitation."
              .formatted(Problem.quote(command.account())));
    }
    if (account != null && account.disabled()) {
      throw new Refusal(Code.FORBIDDEN, "This account has been disabled.");
    }
    if (account != null
        && account.subject() != null
        && !command.subject().equals(account.subject())) {
      throw new Refusal(
          Code.FORBIDDEN, "Another user of the provider has an account by that name.");
    }
    int was = account == null ? Rights.NONE : account.rights();
    boolean fixed = account != null && account.rightsFixed();
    return new AccessEvent.SignedInByProvider(
        account == null ? fitId(command.account()) : account.id(),
        fitName(command.name()),
        command.subject(),
        fixed ? was : requireNonNullElse(command.level(), Rights.NONE),
        was,
        command.address());
  }

  /**
   * Since nobody can demote themselves, a workspace never loses its last administrator by a slip.
   */
  private Account another(String id) {
    if (id.equals(sender.id())) {
      throw new Refusal(Code.CONFLICT, "Only another administrator can do that to your account.");
    }
    return state.account(id);
  }

  private String freeId(String id) {
    if (state.named(fitId(id)).isPresent()) {
      throw new Refusal(
          Code.CONFLICT, "There is already an account %s.".formatted(Problem.quote(id)));
    }
    return id;
  }

  static String fitId(String id) {
    if (!Ids.isFit(id) || !id.equals(id.strip()) || id.startsWith(Access.LINK_USER)) {
      throw Refusal.invalid(
          "A user name is one line of 1 to %d characters, with no space at either end, and does not begin with '%s'."
              .formatted(Limits.ID_CHARACTERS, Access.LINK_USER));
    }
    return id;
  }

  private static String fitName(String name) {
    if (!Ids.isFit(name.strip())) {
      throw Refusal.invalid(
          "A name is one line of 1 to %d characters.".formatted(Limits.ID_CHARACTERS));
    }
    return name.strip();
  }

  static int fitRights(int level) {
    if (level < Rights.NONE || level > Rights.ADMIN) {
      throw Refusal.invalid("Rights are from 0 to %d, not %d.".formatted(Rights.ADMIN, level));
    }
    return level;
  }
}
