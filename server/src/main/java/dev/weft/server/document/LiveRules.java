package dev.weft.server.document;

import dev.weft.protocol.Problem;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.grid.Grid;
import dev.weft.server.rules.Looks;
import dev.weft.server.table.Table;
import dev.weft.server.view.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the subscribers of the topic {@code rules} whenever the rules in force change. */
final class LiveRules {
  private final Audience audience = new Audience();
  private ServerMessage.@Nullable RulesInForce sent;

  void watch(Feed feed, Version<Grid> version, Looks looks) {
    audience.join(feed, version.seq());
    ServerMessage.RulesInForce message = messageOf(version.seq(), version.state().table(), looks);
    sent = message;
    audience.welcome(version.seq(), () -> message);
  }

  void show(Version<Grid> version, Looks looks) {
    Table table = version.state().table();
    if (isBusy() && sent != null && !sent.equals(messageOf(sent.seq(), table, looks))) {
      sent = messageOf(version.seq(), table, looks);
      audience.publish(version.seq(), sent);
    }
  }

  void end(Problem problem) {
    audience.end(problem);
  }

  boolean isBusy() {
    return !audience.isGone();
  }

  private static ServerMessage.RulesInForce messageOf(long seq, Table table, Looks looks) {
    List<String> enumColumns =
        looks.rules().enumColumns().mapToObj(index -> table.infos().get(index).id()).toList();
    return new ServerMessage.RulesInForce(
        Frame.ANY_SUB, seq, looks.rules().source(), looks.mistakes(), enumColumns);
  }
}
