package dev.weft.server.app.host;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.access.Policy;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Who has a page open.
 *
 * @param claims what scripts see as {@code USER}
 * @param inGoodStanding whether their token is unrevoked and their rights are still these
 * @param copy the id of the private copy that their token is for
 */
public record Visitor(
    User user, ObjectNode claims, BooleanSupplier inGoodStanding, @Nullable String copy) {
  /** No token has an empty {@code sub}. */
  public static Visitor anonymous() {
    ObjectNode claims = Json.mapper().createObjectNode();
    return new Visitor(
        new User("", "Guest", Rights.NONE),
        claims.put("connected", false).put("rights", 0),
        () -> true,
        null);
  }

  public static Visitor of(User user, ObjectNode tokenClaims, BooleanSupplier inGoodStanding) {
    ObjectNode claims = tokenClaims.deepCopy();
    // A grid's link is no sign-in, and must not open what an app keeps for members.
    claims
        .put("connected", !Policy.isByLink(user))
        .put("name", user.name())
        .put("rights", user.rights());
    String copy = claims.path(PrivateCopy.CLAIM).textValue();
    claims.remove(PrivateCopy.CLAIM);
    if (copy != null && claims.has(PrivateCopy.GUEST_CLAIM)) {
      Visitor guest = anonymous();
      return new Visitor(guest.user, guest.claims, inGoodStanding, copy);
    }
    return new Visitor(user, claims, inGoodStanding, copy);
  }

  /** Whether nobody knows who it is. */
  public boolean isGuest() {
    return Policy.isGuest(user.id());
  }

  /** Whether a session that one of them started may be carried on by the other. */
  boolean isSameAs(Visitor other) {
    return user.equals(other.user) && Objects.equals(copy, other.copy);
  }
}
