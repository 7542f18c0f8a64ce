package dev.weft.server.auth;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The RS256 and ES256 keys of another issuer, from a file or from a JWKS address. */
public final class PublicKeys {
  private static final Logger LOG = LoggerFactory.getLogger(PublicKeys.class);
  private static final List<String> ALGORITHMS = List.of("RS256", "ES256");
  private static final Duration MAX_AGE = Duration.ofMinutes(10);

  /** Made-up key ids must not turn this server into a burden on the issuer. */
  private static final Duration MIN_AGE = Duration.ofSeconds(10);

  /** Each key checks under its own algorithm only, whatever a token's header claims. */
  record Key(String algorithm, @Nullable String id, JWTAuth verifier) {}

  private final @Nullable URI address;
  private final InstantSource clock;
  private final AtomicBoolean fetching = new AtomicBoolean();
  private volatile List<Key> keys;
  private volatile Instant fetched = Instant.EPOCH;

  private PublicKeys(@Nullable URI address, List<Key> keys, InstantSource clock) {
    this.clock = clock;
    this.address = address;
    this.keys = keys;
  }

  /** From a PEM public key or certificate, or a JWKS document. */
  public static PublicKeys ofFile(Path file) {
    List<Key> keys;
    try {
      String text = Files.readString(file).strip();
      keys = text.startsWith("{") ? inJwks(new JsonObject(text)) : inPem(text);
    } catch (IOException | DecodeException unreadable) {
      throw Refusal.invalid("--jwt-key: %s cannot be read as PEM or JSON.".formatted(file));
    }
    if (keys.isEmpty()) {
      throw Refusal.invalid("--jwt-key: %s holds no RSA or P-256 public key.".formatted(file));
    }
    return new PublicKeys(null, keys, InstantSource.system());
  }

  /** Blocks for a first try. An issuer that is down does not keep the server from starting. */
  public static PublicKeys at(String address) {
    return at(address, InstantSource.system());
  }

  static PublicKeys at(String address, InstantSource clock) {
    PublicKeys keys = new PublicKeys(Issuer.secureAddress(address), List.of(), clock);
    keys.fetch();
    return keys;
  }

  /** The keys that may have signed a token with this header. It never blocks. */
  List<Key> candidates(JsonObject header) {
    Object id = header.getValue("kid");
    List<Key> fitting =
        keys.stream()
            .filter(key -> key.algorithm().equals(header.getValue("alg")))
            .filter(key -> id == null || key.id() == null || id.equals(key.id()))
            .toList();
    if (address == null || !isForPublicKey(header)) {
      return fitting;
    }
    boolean due = fetched.plus(fitting.isEmpty() ? MIN_AGE : MAX_AGE).isBefore(clock.instant());
    if (due && fetching.compareAndSet(false, true)) {
      Thread thread = new Thread(this::fetch, "weft-keys");
      thread.setDaemon(true);
      thread.start();
    }
    if (fitting.isEmpty() && (due || keys.isEmpty())) {
      throw new Refusal(Code.UNAVAILABLE, "The issuer's keys are being fetched. Try again.");
    }
    return fitting;
  }

  static boolean isForPublicKey(JsonObject header) {
    return header.getValue("alg") instanceof String algorithm && ALGORITHMS.contains(algorithm);
  }

  private void fetch() {
    try {
      keys = inJwks(Issuer.get(requireNonNull(address)));
    } catch (Refusal unreachable) {
      LOG.warn("Could not fetch the keys of tokens: {}", unreachable.getMessage());
    } finally {
      fetched = clock.instant();
      fetching.set(false);
    }
  }

  private static List<Key> inJwks(JsonObject document) {
    List<Key> found = new ArrayList<>();
    for (Object entry :
        document.getValue("keys") instanceof JsonArray list ? list : JsonArray.of()) {
      if (entry instanceof JsonObject jwk && !"enc".equals(jwk.getValue("use"))) {
        String algorithm =
            "RSA".equals(jwk.getValue("kty"))
                ? "RS256"
                : "P-256".equals(jwk.getValue("crv")) ? "ES256" : null;
        if (algorithm != null && algorithm.equals(jwk.getValue("alg", algorithm))) {
          JWTAuthOptions options = new JWTAuthOptions().addJwk(jwk.copy().put("alg", algorithm));
          keyOf(algorithm, jwk.getString("kid"), options).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private static List<Key> inPem(String pem) {
    List<Key> found = new ArrayList<>();
    for (String algorithm : pem.contains("PRIVATE KEY") ? List.<String>of() : ALGORITHMS) {
      PubSecKeyOptions key = new PubSecKeyOptions().setAlgorithm(algorithm).setBuffer(pem);
      keyOf(algorithm, null, new JWTAuthOptions().addPubSecKey(key)).ifPresent(found::add);
    }
    return found;
  }

  private static Optional<Key> keyOf(
      String algorithm, @Nullable String id, JWTAuthOptions options) {
    try {
      options.setJWTOptions(new JWTOptions().setLeeway(Tokens.CLOCK_SKEW_SECONDS));
      return Optional.of(new Key(algorithm, id, JWTAuth.create(null, options)));
    } catch (RuntimeException notOfThisKind) {
      return Optional.empty();
    }
  }
}
