package dev.weft.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class TokensTest {
  private static final String KEY = "clé for tests, long enough to be sound";
  private static final long LATER = 4_000_000_000L;

  private final Tokens tokens = new Tokens(KEY, null, null);

  private static String sign(String algorithm, String key, Map<String, Object> claims)
      throws GeneralSecurityException {
    Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
    String signed =
        base64.encodeToString(Json.bytes(Map.of("alg", algorithm)))
            + "."
            + base64.encodeToString(Json.bytes(claims));
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
    return signed
        + "."
        + (algorithm.equals("none")
            ? ""
            : base64.encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
  }

  private static void assertRefused(Tokens tokens, String token, String message) {
    assertThatThrownBy(() -> tokens.identify(token))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            Refusal.class, e -> assertThat(e.problem().code()).isEqualTo(Code.UNAUTHORIZED));
  }

  @Test
  void aTokenMadeElsewhereNeedsOnlyASubjectAndAnExpiry() throws Exception {
    String token = sign("HS256", KEY, Map.of("sub", "ann", "exp", LATER));

    assertThat(tokens.identify(token).user()).isEqualTo(new User("ann", "ann", 0));
  }

  @Test
  void unsoundTokensAreRefused() throws Exception {
    long justNow = Instant.now().getEpochSecond() - 1;
    assertRefused(tokens, null, "needs a token");
    assertRefused(tokens, "a.b.c", "not valid");
    assertRefused(
        tokens, sign("HS256", "another key", Map.of("sub", "ann", "exp", LATER)), "not valid");
    assertRefused(tokens, sign("none", KEY, Map.of("sub", "ann", "exp", LATER)), "not valid");
    assertRefused(
        tokens, sign("HS256", KEY, Map.of("sub", "ann", "exp", LATER, "nbf", LATER - 1)), "");
    assertRefused(tokens, sign("HS256", KEY, Map.of("sub", "ann", "exp", justNow)), "expired");
    assertRefused(tokens, sign("HS256", KEY, Map.of("sub", "ann", "exp", 1)), "expired");
    assertRefused(tokens, sign("HS256", KEY, Map.of("sub", "ann", "exp", "soon")), "");
    assertRefused(tokens, sign("HS256", KEY, Map.of("sub", "ann")), "'exp'");
    assertRefused(tokens, sign("HS256", KEY, Map.of("exp", LATER)), "'sub'");
  }

  @Test
  void issuerAndAudienceAreCheckedWhenConfigured() throws Exception {
    Tokens strict = new Tokens(KEY, "us", "weft");
    User ann = new User("ann", "Ann", Rights.EDIT);

    assertThat(strict.identify(strict.issue(ann, Duration.ofMinutes(1))).user()).isEqualTo(ann);
    assertRefused(
        strict, sign("HS256", KEY, Map.of("sub", "ann", "exp", LATER, "aud", "weft")), "not valid");
    assertRefused(
        strict,
        sign("HS256", KEY, Map.of("sub", "ann", "exp", LATER, "iss", "us", "aud", "mail")),
        "not valid");
    assertRefused(strict, sign("HS256", KEY, Map.of("sub", "ann", "exp", LATER, "iss", "us")), "");
  }
}
