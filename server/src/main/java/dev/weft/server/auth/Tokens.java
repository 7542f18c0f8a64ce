package dev.weft.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.table.Digests;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Signs and checks HS256 tokens. */
public final class Tokens {
  /** The name under which the journal keeps the key, when none is configured. */
  public static final String KEY_SECRET = "signing-key";

  private static final int CLOCK_SKEW_SECONDS = 60;

  private final String secret;
  private final @Nullable String issuer;
  private final @Nullable String audience;
  private final JWTAuth jwt;

  /** The issuer and the audience are checked only if they are given. */
  public Tokens(String secret, @Nullable String issuer, @Nullable String audience) {
    this.secret = secret;
    this.issuer = issuer;
    this.audience = audience;
    PubSecKeyOptions key =
        new PubSecKeyOptions()
            .setAlgorithm("HS256")
            .setBuffer(Buffer.buffer(secret.getBytes(UTF_8)));
    // The leeway is for a token that is a moment too new. Expiry is checked exactly, below.
    JWTOptions checks = claimOptions().setLeeway(CLOCK_SKEW_SECONDS);
    jwt = JWTAuth.create(null, new JWTAuthOptions().addPubSecKey(key).setJWTOptions(checks));
  }

  /** Tokens under a key of their own, so that one made for this purpose serves no other. */
  public Tokens forPurpose(String purpose) {
    return new Tokens(Digests.name((purpose + " " + secret).getBytes(UTF_8)), null, null);
  }

  public String issue(User user, Duration lifetime) {
    return issue(user, lifetime, new JsonObject());
  }

  public String issue(User user, Duration lifetime, JsonObject moreClaims) {
    JsonObject claims =
        moreClaims
            .copy()
            .put("sub", user.id())
            .put("name", user.name())
            .put("rights", user.rights())
            .put("exp", Instant.now().plus(lifetime).getEpochSecond());
    return jwt.generateToken(claims, claimOptions());
  }

  /** Who holds the token, or a {@link Refusal}. */
  public Identity identify(@Nullable String token) {
    return identityIn(claims(token));
  }

  /** The claims of a valid token, or a {@link Refusal}. */
  public JsonObject claims(@Nullable String token) {
    if (token == null || token.isEmpty()) {
      throw refused("Sign in first: this needs a token.");
    }
    // With a key at hand the check is over when it returns. It throws for claims of a wrong type.
    Future<io.vertx.ext.auth.User> checked =
        Future.succeededFuture(new TokenCredentials(token)).compose(jwt::authenticate);
    if (!checked.succeeded()) {
      String cause = String.valueOf(checked.cause());
      throw cause.contains("expired")
          ? expired()
          : refused("The token is not valid: it is malformed, or was not made for this server.");
    }
    JsonObject claims = checked.result().attributes().getJsonObject("accessToken");
    if (!identityIn(claims).expires().isAfter(Instant.now())) {
      throw expired();
    }
    requireAudience(claims.getValue("aud"));
    return claims;
  }

  public static Refusal expired() {
    return refused("The token has expired. Sign in again.");
  }

  /** Vert.x lets a token with no audience pass. */
  private void requireAudience(@Nullable Object claimed) {
    if (audience != null && claimed == null) {
      throw refused("The token names no audience.");
    }
  }

  private static Identity identityIn(JsonObject claims) {
    if (!(claims.getValue("sub") instanceof String id) || !Ids.isFit(id)) {
      throw refused(
          "The token needs a 'sub' of 1 to %d characters.".formatted(Limits.ID_CHARACTERS));
    }
    if (!(claims.getValue("exp") instanceof Number expires)) {
      throw refused("The token needs an 'exp'.");
    }
    String name = claims.getValue("name") instanceof String given && Ids.isFit(given) ? given : id;
    int rights = claims.getValue("rights") instanceof Number level ? (int) level.doubleValue() : 0;
    return new Identity(
        new User(id, name, rights), Instant.ofEpochMilli((long) (expires.doubleValue() * 1000)));
  }

  private JWTOptions claimOptions() {
    JWTOptions options = new JWTOptions().setAlgorithm("HS256").setIssuer(issuer);
    return audience == null ? options : options.addAudience(audience);
  }

  private static Refusal refused(String message) {
    return new Refusal(Code.UNAUTHORIZED, message);
  }
}
