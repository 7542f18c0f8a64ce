package dev.weft.server.auth;

import dev.weft.protocol.User;
import io.vertx.core.json.JsonObject;
import java.time.Instant;

/**
 * Who holds a token, and until when.
 *
 * @param user as the accounts had them when the token was judged
 * @param signed as the token itself has them
 * @param foreign whether another issuer's key signed it
 */
public record Identity(
    User user, User signed, Instant expires, JsonObject claims, boolean foreign) {
  Identity as(User other) {
    return new Identity(other, signed, expires, claims, foreign);
  }

  /** Whether an administrator or the key's holder made it, as no sign-in or link does. */
  public boolean isForScript() {
    return !foreign && Grant.of(this).map(grant -> grant.kind() == Grant.Kind.SCRIPT).orElse(true);
  }

  /** The claims that are about the user, and not about the token's place in Weft's own records. */
  public JsonObject publicClaims() {
    JsonObject shown = claims.copy();
    shown.remove(Grant.CLAIM);
    return shown;
  }

  /** What another token must also claim, to be revoked together with this one. */
  public JsonObject grantClaims() {
    return Grant.of(this).map(Grant::asClaims).orElseGet(JsonObject::new);
  }
}
