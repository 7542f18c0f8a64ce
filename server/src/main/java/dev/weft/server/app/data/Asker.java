package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.User;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * On whose behalf a collection is used.
 *
 * @param paths the object {@code api} of the app's {@code config.json}
 * @param zone decides which day is today
 * @param author in whose name changes are made, though with no more than the user's own rights
 */
public record Asker(User user, GridScope scope, JsonNode paths, ZoneId zone, Person author) {
  public Asker(User user, GridScope scope, JsonNode paths, ZoneId zone) {
    this(user, scope, paths, zone, Person.of(user));
  }

  /** A script, which has no app around it. */
  public static Asker outside(User user) {
    return new Asker(user, GridScope.WORKSPACE, MissingNode.getInstance(), ZoneOffset.UTC);
  }

  /** A visitor who is refused is told to sign in. */
  Problem explain(Problem problem, String action) {
    return user.id().isEmpty() && problem.code() == Code.FORBIDDEN
        ? new Problem(Code.UNAUTHORIZED, "Sign in to %s.".formatted(action))
        : problem;
  }
}
