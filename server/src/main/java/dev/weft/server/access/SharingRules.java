package dev.weft.server.access;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.User;
import java.util.stream.IntStream;

/** Judges the commands that share a grid. */
record SharingRules(Access state, User sender, long seq) {
  AccessEvent decide(AccessCommand command) {
    if (command instanceof AccessCommand.Share share) {
      return share(share);
    }
    if (command instanceof AccessCommand.CreateLink create) {
      return createLink(create);
    }
    if (command instanceof AccessCommand.RevokeLink revoke) {
      requireBuilder(revoke.grid());
      Accounts.GridLink link = state.links().get(revoke.link());
      if (link == null || !link.grid().equals(revoke.grid())) {
        throw new Refusal(Code.NOT_FOUND, "This grid has no link with that id.");
      }
      return new AccessEvent.LinkRevoked(link);
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  private AccessEvent share(AccessCommand.Share command) {
    requireBuilder(command.grid());
    Sharing was = state.sharingOf(command.grid());
    if (command.expect() != null && !command.expect().equals(was)) {
      throw new Refusal(Code.CONFLICT, "Somebody has changed the sharing since you read it.");
    }
    requireFit(command.sharing());
    requireExactNames(command.sharing(), was);
    AccessEvent event = new AccessEvent.Shared(command.grid(), command.sharing(), was);
    Policy after = new Policy(AccessEvolver.evolve(state, event, seq, 0));
    if (after.levelOn(sender, command.grid()) < Rights.BUILD) {
      throw Refusal.invalid(
          "That would lock you out. Name yourself as a builder, and keep every column open to builders.");
    }
    return event;
  }

  private AccessEvent createLink(AccessCommand.CreateLink command) {
    requireBuilder(command.grid());
    if (command.level() != Rights.READ && command.level() != Rights.EDIT) {
      throw Refusal.invalid("A link's rights are 1 to view or 4 to edit.");
    }
    if (state.linksOf(command.grid()).size() >= Limits.LINKS_PER_GRID) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A grid has at most %d links. Revoke one first.".formatted(Limits.LINKS_PER_GRID));
    }
    return new AccessEvent.LinkCreated(
        new Accounts.GridLink(
            "k" + seq,
            command.grid(),
            command.level(),
            Person.of(sender),
            seq,
            command.expiresMillis()));
  }

  /** Sign-in takes a name in any letter case. Here another case would shut nobody in or out. */
  private void requireExactNames(Sharing sharing, Sharing was) {
    for (String user : sharing.users().keySet()) {
      String id = state.named(user).map(Account::id).orElse(user);
      if (!id.equals(user) && !was.users().containsKey(user)) {
        throw Refusal.invalid(
            "Write %s as the account does: %s.".formatted(Problem.quote(user), Problem.quote(id)));
      }
    }
  }

  private void requireBuilder(String grid) {
    new Policy(state).require(sender, grid, Rights.BUILD, "share this grid");
  }

  private static void requireFit(Sharing sharing) {
    IntStream.of(
            sharing.read(), sharing.edit(), sharing.build(), requireNonNullElse(sharing.add(), 0))
        .forEach(AccessDecider::fitRights);
    if (sharing.read() > sharing.edit() || sharing.edit() > sharing.build()) {
      throw Refusal.invalid(
          "Editing needs at least the rights that reading does, and building those that editing does.");
    }
    if (sharing.build() < Rights.READ) {
      throw Refusal.invalid("Building cannot be open to visitors who have no rights.");
    }
    if (sharing.users().size() > Limits.NAMED_USERS || sharing.columns().size() > Limits.COLUMNS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A sharing names at most %d users and %d columns."
              .formatted(Limits.NAMED_USERS, Limits.COLUMNS));
    }
    sharing
        .users()
        .forEach(
            (user, level) -> {
              AccessDecider.fitId(user);
              if (level < Rights.NONE || level > Rights.BUILD) {
                throw Refusal.invalid(
                    "A named user's level is from 0 to 8, not %d.".formatted(level));
              }
            });
    sharing
        .columns()
        .forEach(
            (id, column) -> {
              if (!Ids.isFit(id)) {
                throw Refusal.invalid("%s is not a column's id.".formatted(Problem.quote(id)));
              }
              AccessDecider.fitRights(column.hiddenBelow());
              AccessDecider.fitRights(column.readOnlyBelow());
            });
  }
}
