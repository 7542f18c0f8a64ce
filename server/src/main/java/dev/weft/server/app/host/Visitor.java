package dev.weft.server.app.host;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;

/**
 * Who has a page open.
 *
 * @param claims what scripts see as {@code USER}
 */
public record Visitor(User user, ObjectNode claims) {
  /** No token has an empty {@code sub}. */
  public static Visitor anonymous() {
    ObjectNode claims = Json.mapper().createObjectNode();
    return new Visitor(
        new User("", "Guest", Rights.NONE), claims.put("connected", false).put("rights", 0));
  }

  public static Visitor of(User user, ObjectNode tokenClaims) {
    ObjectNode claims = tokenClaims.deepCopy();
    claims.put("connected", true).put("name", user.name()).put("rights", user.rights());
    return new Visitor(user, claims);
  }

  /** Whether a session that one of them started may be carried on by the other. */
  boolean isSameAs(Visitor other) {
    return user.equals(other.user);
  }
}
