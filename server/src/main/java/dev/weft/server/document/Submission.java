package dev.weft.server.document;

import dev.weft.protocol.Command;
import dev.weft.protocol.User;
import dev.weft.server.journal.CommandKey;

/** A command with its sender, whose rights have been checked. */
public record Submission(User user, String commandId, Command command) {
  CommandKey key() {
    return new CommandKey(user.id(), commandId);
  }
}
