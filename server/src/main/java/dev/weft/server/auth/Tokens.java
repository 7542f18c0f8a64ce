package dev.weft.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.table.Digests;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Signs HS256 tokens, and checks those and another issuer's. It knows nothing of accounts. */
public final class Tokens {
  /** The name under which the journal keeps the key, when none is configured. */
  public static final String KEY_SECRET = "signing-key";

  /** For a token that is a moment too new. Expiry is checked exactly. */
  static final int CLOCK_SKEW_SECONDS = 60;

  private final String secret;
  private final @Nullable String issuer;
  private final @Nullable String audience;
  private final List<PublicKeys> foreignKeys;
  private final RightsMap foreignRights;
  private final JWTAuth jwt;

  /** The issuer and the audience are checked only if they are given. */
  public Tokens(String secret, @Nullable String issuer, @Nullable String audience) {
    this(secret, issuer, audience, List.of(), RightsMap.NONE);
  }

  /** Unless the map is empty, it gives a foreign token its rights in place of its own claim. */
  public Tokens(
      String secret,
      @Nullable String issuer,
      @Nullable String audience,
      List<PublicKeys> foreignKeys,
      RightsMap foreignRights) {
    this.secret = secret;
    this.issuer = issuer;
    this.audience = audience;
    this.foreignKeys = foreignKeys;
    this.foreignRights = foreignRights;
    PubSecKeyOptions key =
        new PubSecKeyOptions()
            .setAlgorithm("HS256")
            .setBuffer(Buffer.buffer(secret.getBytes(UTF_8)));
    JWTOptions checks = new JWTOptions().setLeeway(CLOCK_SKEW_SECONDS);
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
    Instant now = Instant.now();
    JsonObject claims =
        moreClaims
            .copy()
            .put("sub", user.id())
            .put("name", user.name())
            .put("rights", user.rights())
            .put("iat", now.getEpochSecond())
            .put("exp", now.plus(lifetime).getEpochSecond());
    JWTOptions options = new JWTOptions().setAlgorithm("HS256").setIssuer(issuer);
    return jwt.generateToken(claims, audience == null ? options : options.addAudience(audience));
  }

  /** Who holds the token, or a {@link Refusal}. */
  public Identity identify(@Nullable String token) {
    if (token == null || token.isEmpty()) {
      throw refused("Sign in first: this needs a token.");
    }
    boolean foreign = PublicKeys.isForPublicKey(headerOf(token));
    JsonObject claims = foreign ? foreignClaims(token) : verified(token, List.of(jwt));
    return identityIn(claims, foreign, issuer, audience);
  }

  /** The claims of a valid token, or a {@link Refusal}. */
  public JsonObject claims(@Nullable String token) {
    return identify(token).claims();
  }

  public static Refusal expired() {
    return refused("The token has expired. Sign in again.");
  }

  private JsonObject foreignClaims(String token) {
    JsonObject claims = signedBy(foreignKeys, token);
    // Only this server says what its own tokens stand on.
    claims.remove(Grant.CLAIM);
    return foreignRights.isEmpty()
        ? claims
        : claims.put("rights", foreignRights.rightsOf(claims).orElse(Rights.NONE));
  }

  static JsonObject signedBy(List<PublicKeys> sources, String token) {
    JsonObject header = headerOf(token);
    return verified(
        token,
        sources.stream()
            .flatMap(keys -> keys.candidates(header).stream())
            .map(PublicKeys.Key::verifier)
            .toList());
  }

  private static JsonObject headerOf(String token) {
    String[] parts = token.split("\\.", -1);
    // Vert.x takes a token without a signature from a verifier that could not load its key.
    if (parts.length != 3 || parts[2].isEmpty()) {
      throw notValid();
    }
    try {
      return new JsonObject(Buffer.buffer(Base64.getUrlDecoder().decode(parts[0])));
    } catch (IllegalArgumentException | DecodeException malformed) {
      throw notValid();
    }
  }

  private static JsonObject verified(String token, List<JWTAuth> verifiers) {
    for (JWTAuth verifier : verifiers) {
      // With a key at hand the check is over when it returns. It throws for claims of a wrong type.
      Future<io.vertx.ext.auth.User> checked =
          Future.succeededFuture(new TokenCredentials(token)).compose(verifier::authenticate);
      if (checked.succeeded()) {
        return checked.result().attributes().getJsonObject("accessToken");
      }
      if (String.valueOf(checked.cause()).contains("expired")) {
        throw expired();
      }
    }
    throw notValid();
  }

  /** Checks what every token must say. */
  static Identity identityIn(
      JsonObject claims, boolean foreign, @Nullable String issuer, @Nullable String audience) {
    if (!(claims.getValue("sub") instanceof String id) || !Ids.isFit(id)) {
      throw refused(
          "The token needs a 'sub' of 1 to %d characters.".formatted(Limits.ID_CHARACTERS));
    }
    if (!(claims.getValue("exp") instanceof Number seconds)) {
      throw refused("The token needs an 'exp'.");
    }
    Instant expires = Instant.ofEpochMilli((long) (seconds.doubleValue() * 1000));
    if (!expires.isAfter(Instant.now())) {
      throw expired();
    }
    Object claimed = claims.getValue("aud");
    boolean forUs =
        audience == null
            || audience.equals(claimed)
            || (claimed instanceof JsonArray list && list.contains(audience));
    if (!forUs || (issuer != null && !issuer.equals(claims.getValue("iss")))) {
      throw refused("The token is not valid here: it names another issuer or audience, or none.");
    }
    String name = claims.getValue("name") instanceof String given && Ids.isFit(given) ? given : id;
    int rights = claims.getValue("rights") instanceof Number level ? (int) level.doubleValue() : 0;
    User user = new User(id, name, rights);
    return new Identity(user, user, expires, claims, foreign);
  }

  private static Refusal notValid() {
    return refused("The token is not valid: it is malformed, or was not made for this server.");
  }

  private static Refusal refused(String message) {
    return new Refusal(Code.UNAUTHORIZED, message);
  }
}
