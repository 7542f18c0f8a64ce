package dev.weft.server.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Signs people in at an OpenID Connect provider: the code flow, with PKCE, state and nonce. */
public final class OpenId {
  private static final int SECRET_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

  /** Without a secret, Weft is a public client and PKCE alone protects the code. */
  public record Provider(
      String issuer, String clientId, @Nullable String secret, String scopes, String name) {
    public Provider {
      Issuer.secureAddress(issuer);
    }

    @Override
    public String toString() {
      return "Provider[" + issuer + "]";
    }
  }

  /** The secrets of one sign-in, which only the browser that began it carries. */
  public record Attempt(String state, String nonce, String verifier) {
    public static Attempt fresh() {
      return new Attempt(randomText(), randomText(), randomText());
    }
  }

  /** {@code account} is the id that they get if they are new. */
  public record Arrival(
      String account,
      String name,
      String subject,
      @Nullable Integer rights,
      @Nullable String email) {}

  private final Provider provider;
  private final RightsMap rights;
  private volatile @Nullable JsonObject discovered;

  public OpenId(Provider provider, RightsMap rights) {
    this.provider = provider;
    this.rights = rights;
  }

  public String name() {
    return provider.name();
  }

  /** Where to send the browser. It blocks. */
  public String addressFor(Attempt attempt, String callback) {
    String endpoint = endpoint("authorization_endpoint").toString();
    Map<String, String> query = new LinkedHashMap<>();
    query.put("response_type", "code");
    query.put("client_id", provider.clientId());
    query.put("redirect_uri", callback);
    query.put("scope", provider.scopes());
    query.put("state", attempt.state());
    query.put("nonce", attempt.nonce());
    query.put("code_challenge", challengeOf(attempt.verifier()));
    query.put("code_challenge_method", "S256");
    return endpoint + (endpoint.contains("?") ? "&" : "?") + form(query);
  }

  /** Trades the code for the user's claims. It blocks. */
  public Arrival finish(Attempt attempt, String code, String callback) {
    JsonObject answer = redeem(attempt, code, callback);
    if (!(answer.getValue("id_token") instanceof String idToken)) {
      throw refused("The provider sent no ID token. Is 'openid' among the scopes?");
    }
    // Sign-ins are rare, and fresh keys spare them any wait after a rotation.
    PublicKeys keys = PublicKeys.at(endpoint("jwks_uri").toString());
    JsonObject claims = Tokens.signedBy(List.of(keys), idToken);
    String subject =
        Tokens.identityIn(claims, true, provider.issuer(), provider.clientId()).user().id();
    if (!attempt.nonce().equals(claims.getValue("nonce"))
        || !provider.clientId().equals(claims.getValue("azp", provider.clientId()))) {
      throw refused("The provider's answer belongs to another sign-in. Start again.");
    }
    JsonObject all = profileOf(subject, answer).mergeIn(claims);
    String email = RightsMap.verifiedEmail(all).orElse(null);
    String account = requireNonNullElse(email, "sso:" + subject);
    String name =
        Stream.of(all.getValue("name"), all.getValue("preferred_username"))
            .flatMap(
                given -> given instanceof String text ? Stream.of(text.strip()) : Stream.empty())
            .filter(Ids::isFit)
            .findFirst()
            .orElse(account);
    return new Arrival(
        account, name, provider.issuer() + " " + subject, rights.rightsOf(all).orElse(null), email);
  }

  private JsonObject redeem(Attempt attempt, String code, String callback) {
    Map<String, String> body =
        Map.of(
            "grant_type",
            "authorization_code",
            "code",
            code,
            "redirect_uri",
            callback,
            "client_id",
            provider.clientId(),
            "code_verifier",
            attempt.verifier());
    HttpRequest.Builder request =
        HttpRequest.newBuilder(endpoint("token_endpoint"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form(body)));
    if (provider.secret() != null) {
      String pair = escape(provider.clientId()) + ":" + escape(provider.secret());
      request.header(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }
    return Issuer.send(request);
  }

  /** Some providers keep names and groups out of the ID token. */
  private JsonObject profileOf(String subject, JsonObject answer) {
    if (!discover().containsKey("userinfo_endpoint")
        || !(answer.getValue("access_token") instanceof String token)) {
      return new JsonObject();
    }
    JsonObject profile =
        Issuer.send(
            HttpRequest.newBuilder(endpoint("userinfo_endpoint"))
                .header("Authorization", "Bearer " + token));
    if (!subject.equals(profile.getValue("sub"))) {
      throw refused("The provider's profile is that of another user.");
    }
    return profile;
  }

  private URI endpoint(String name) {
    return Issuer.secureAddress(String.valueOf(discover().getValue(name)));
  }

  private JsonObject discover() {
    JsonObject known = discovered;
    if (known == null) {
      String base = provider.issuer().replaceFirst("/$", "");
      known = Issuer.get(URI.create(base + "/.well-known/openid-configuration"));
      if (!provider.issuer().equals(known.getValue("issuer"))) {
        throw Refusal.invalid(
            "The provider calls itself %s, which is not what --oidc-issuer says."
                .formatted(Problem.quote(String.valueOf(known.getValue("issuer")))));
      }
      discovered = known;
    }
    return known;
  }

  private static String challengeOf(String verifier) {
    try {
      return BASE64.encodeToString(
          MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }

  private static String randomText() {
    byte[] bytes = new byte[SECRET_BYTES];
    RANDOM.nextBytes(bytes);
    return BASE64.encodeToString(bytes);
  }

  private static String form(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + escape(field.getValue()))
        .collect(Collectors.joining("&"));
  }

  private static String escape(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  private static Refusal refused(String message) {
    return new Refusal(Code.UNAUTHORIZED, message);
  }
}
