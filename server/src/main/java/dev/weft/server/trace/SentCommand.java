package dev.weft.server.trace;

import dev.weft.protocol.GridCommand;
import dev.weft.server.table.Mask;
import java.util.Set;

/**
 * A command of a session on a grid, with all that the grid's rules were told of its sender.
 *
 * @param level the sender's, on that grid
 * @param hidden the ids of the columns that they could not see
 * @param locked and of those that they could not change
 */
public record SentCommand(
    String id, GridCommand command, int level, Set<String> hidden, Set<String> locked) {
  public Mask mask() {
    return new Mask(hidden, locked, Mask.Others.OPEN);
  }
}
