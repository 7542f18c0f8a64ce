package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * On whose behalf a collection is used.
 *
 * @param paths the object {@code api} of the app's {@code config.json}
 * @param zone decides which day is today
 */
public record Asker(User user, GridScope scope, JsonNode paths, ZoneId zone) {
  /** A script, which has no app around it. */
  public static Asker outside(User user) {
    return new Asker(user, GridScope.WORKSPACE, MissingNode.getInstance(), ZoneOffset.UTC);
  }

  void require(int level, String action) {
    if (user.id().isEmpty()) {
      throw new Refusal(Code.UNAUTHORIZED, "Sign in to %s.".formatted(action));
    }
    user.require(level, action);
  }
}
