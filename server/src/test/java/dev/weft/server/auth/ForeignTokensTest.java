package dev.weft.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tokens that another issuer has signed. */
class ForeignTokensTest {
  private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();
  private static final Map<String, Object> ANN =
      Map.of(
          "sub",
          "ann",
          "rights",
          16,
          "aud",
          "weft",
          "exp",
          Instant.parse("2999-01-01T00:00:00Z").getEpochSecond());

  private static KeyPair keysFor(String algorithm) throws GeneralSecurityException {
    KeyPairGenerator generator =
        KeyPairGenerator.getInstance(algorithm.equals("RS256") ? "RSA" : "EC");
    generator.initialize(algorithm.equals("RS256") ? 2048 : 256);
    return generator.generateKeyPair();
  }

  private static String sign(String algorithm, KeyPair keys, Map<String, Object> claims)
      throws GeneralSecurityException {
    return sign(algorithm, "one", keys, claims);
  }

  private static String sign(String algorithm, String id, KeyPair keys, Map<String, Object> claims)
      throws GeneralSecurityException {
    String signed =
        BASE64.encodeToString(Json.bytes(Map.of("alg", algorithm, "kid", id)))
            + "."
            + BASE64.encodeToString(Json.bytes(claims));
    Signature signature =
        Signature.getInstance(
            algorithm.equals("RS256") ? "SHA256withRSA" : "SHA256withECDSAinP1363Format");
    signature.initSign(keys.getPrivate());
    signature.update(signed.getBytes(UTF_8));
    return signed + "." + BASE64.encodeToString(signature.sign());
  }

  private static Tokens trusting(PublicKeys keys, RightsMap rights) {
    return new Tokens("our own key, which is long enough too", null, "weft", List.of(keys), rights);
  }

  @ParameterizedTest
  @ValueSource(strings = {"RS256", "ES256"})
  void aKeyFileAdmitsItsOwnTokensAlone(String algorithm, @TempDir Path folder) throws Exception {
    KeyPair keys = keysFor(algorithm);
    Path file = Pem.write(folder, "PUBLIC KEY", keys.getPublic().getEncoded());
    Tokens tokens = trusting(PublicKeys.ofFile(file), RightsMap.NONE);
    String token = sign(algorithm, keys, ANN);

    assertThat(tokens.identify(token).user()).isEqualTo(new User("ann", "ann", 16));
    assertThat(tokens.identify(token).isForScript()).isFalse();
    List<String> unsound =
        List.of(
            sign(algorithm, keysFor(algorithm), ANN),
            sign(algorithm, keys, Map.of("sub", "ann", "aud", "weft")),
            sign(algorithm, keys, Map.of("sub", "ann", "aud", "weft", "exp", 1)),
            sign(algorithm, keys, Map.of("sub", "ann", "aud", "mail", "exp", ANN.get("exp"))),
            token.substring(0, token.lastIndexOf('.') + 1),
            // The public key is no secret, so it must not serve as an HS256 key.
            new Tokens(Files.readString(file), null, "weft")
                .issue(new User("ann", "ann", 16), Duration.ofHours(1)));
    for (String each : unsound) {
      assertThatThrownBy(() -> tokens.identify(each))
          .isInstanceOfSatisfying(
              Refusal.class,
              refusal -> assertThat(refusal.problem().code()).isEqualTo(Code.UNAUTHORIZED));
    }
  }

  private static byte[] jwksOf(String id, KeyPair keys) {
    String modulus =
        BASE64.encodeToString(((RSAPublicKey) keys.getPublic()).getModulus().toByteArray());
    Map<String, String> key = Map.of("kty", "RSA", "kid", id, "n", modulus, "e", "AQAB");
    return Json.bytes(Map.of("keys", List.of(Map.of("kty", "oct", "k", "AAAA"), key)));
  }

  /** The rights that the token gives, or the code of its refusal. */
  private static Object verdictOn(String token, Tokens tokens) {
    try {
      return tokens.identify(token).user().rights();
    } catch (Refusal refusal) {
      return refusal.problem().code();
    }
  }

  @Test
  void keysFollowAJwksAddressAndAMapReplacesTheClaimedRights() throws Exception {
    KeyPair first = keysFor("RS256");
    KeyPair second = keysFor("RS256");
    String older = sign("RS256", "one", first, ANN);
    String newer = sign("RS256", "two", second, ANN);
    AtomicReference<byte[]> published = new AtomicReference<>(jwksOf("one", first));
    AtomicReference<Instant> now = new AtomicReference<>(Instant.now());
    com.sun.net.httpserver.HttpServer issuer =
        com.sun.net.httpserver.HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    issuer.createContext(
        "/",
        exchange -> {
          byte[] jwks = published.get();
          exchange.sendResponseHeaders(200, jwks.length);
          exchange.getResponseBody().write(jwks);
          exchange.close();
        });
    issuer.start();
    try {
      PublicKeys fetched =
          PublicKeys.at("http://127.0.0.1:" + issuer.getAddress().getPort() + "/keys", now::get);
      Tokens tokens = trusting(fetched, RightsMap.parse(List.of("*=1")));

      assertThat(verdictOn(older, tokens)).isEqualTo(1);

      // An unknown key makes it ask again, though not right after it has asked.
      published.set(jwksOf("two", second));
      assertThat(verdictOn(newer, tokens)).isEqualTo(Code.UNAUTHORIZED);
      now.set(now.get().plusSeconds(11));
      assertThat(verdictOn(newer, tokens)).isEqualTo(Code.UNAVAILABLE);
      await().until(() -> verdictOn(newer, tokens).equals(1));
      await().until(() -> verdictOn(older, tokens).equals(Code.UNAUTHORIZED));

      // A withdrawn key is noticed even if no token names another.
      published.set(jwksOf("one", first));
      now.set(now.get().plus(Duration.ofMinutes(11)));
      await().until(() -> verdictOn(newer, tokens).equals(Code.UNAUTHORIZED));
    } finally {
      issuer.stop(0);
    }
    assertThatThrownBy(() -> Issuer.secureAddress("http://issuer.example/keys"))
        .hasMessageContaining("https");
  }

  @Test
  void theHighestRuleCountsAndAnAddressOnlyIfItIsVerified() {
    RightsMap map =
        RightsMap.parse(
            List.of(
                "email:*@example.com=1",
                "realm_access.roles:staff=4",
                "https://app.example/groups:org:admin=16"));
    JsonObject mail = JsonObject.of("email", "Ann@Example.com");

    assertThat(map.rightsOf(mail)).isEmpty();
    assertThat(map.rightsOf(mail.put("email_verified", true))).contains(1);
    assertThat(
            map.rightsOf(mail.put("realm_access", JsonObject.of("roles", JsonArray.of("staff")))))
        .contains(4);
    assertThat(map.rightsOf(mail.put("https://app.example/groups", "org:admin"))).contains(16);
    assertThatThrownBy(() -> RightsMap.parse(List.of("staff=4")))
        .hasMessageContaining("groups:staff=4");
  }
}
