package dev.weft.server.document;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Command;
import dev.weft.protocol.User;
import dev.weft.server.journal.CommandKey;
import dev.weft.server.table.Mask;
import org.jspecify.annotations.Nullable;

/**
 * A command with its sender, whose rights have been checked.
 *
 * @param user with their level on this document as their rights
 * @param mask null if nothing is kept from them
 */
public record Submission(User user, String commandId, Command command, @Nullable Mask mask) {
  public Submission(User user, String commandId, Command command) {
    this(user, commandId, command, null);
  }

  Mask maskOrNone() {
    return requireNonNullElse(mask, Mask.NONE);
  }

  CommandKey key() {
    return new CommandKey(user.id(), commandId);
  }
}
