package dev.weft.server.auth;

import dev.weft.protocol.Json;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/**
 * What a token of Weft's own making stands on, and falls with. A token without one stands on its
 * signature alone.
 *
 * @param id of the session, script token or link
 * @param seq an event of accounts and grants that a node must know to judge it
 * @param untilMillis when a session can no longer be renewed
 */
record Grant(Kind kind, String id, long seq, long untilMillis) {
  static final String CLAIM = "weft";

  enum Kind {
    SESSION,
    SCRIPT,
    LINK,
    FIRST_START
  }

  static Optional<Grant> of(Identity identity) {
    if (!(identity.claims().getValue(CLAIM) instanceof JsonObject grant)) {
      return Optional.empty();
    }
    return Optional.of(Json.read(grant.toBuffer().getBytes(), Grant.class));
  }

  JsonObject asClaims() {
    return JsonObject.of(CLAIM, new JsonObject(Json.text(this)));
  }
}
