package dev.weft.server.cli;

import dev.weft.protocol.Refusal;
import dev.weft.server.auth.OpenId;
import dev.weft.server.auth.PublicKeys;
import dev.weft.server.auth.RightsMap;
import dev.weft.server.web.EdgeOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code serve} for sign-in, TLS, proxies and limits. */
final class SecurityFlags {
  private static final EdgeOptions.Quotas QUOTAS = EdgeOptions.Quotas.DEFAULT;

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The address that people type, with its sub-path if it has one.")
  @Nullable String publicUrl;

  @Option(
      names = "--trusted-proxy",
      paramLabel = "CIDR",
      split = ",",
      description = "Proxies whose X-Forwarded headers are believed.")
  List<String> trustedProxies = new ArrayList<>();

  @Option(
      names = "--allow-origin",
      paramLabel = "URL",
      split = ",",
      description = "Other sites whose pages may use the routes and sockets.")
  List<String> allowedOrigins = new ArrayList<>();

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "A PEM certificate chain, to speak HTTPS.")
  @Nullable Path tlsCertificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PEM private key.")
  @Nullable Path tlsKey;

  @Option(
      names = "--jwt-key",
      paramLabel = "FILE",
      description = "A public key, as PEM or JWKS, whose RS256 or ES256 tokens count.")
  @Nullable Path keyFile;

  @Option(
      names = "--jwt-jwks",
      paramLabel = "URL",
      description = "A JWKS address whose RS256 or ES256 tokens count.")
  @Nullable String jwks;

  @Option(
      names = "--oidc-issuer",
      paramLabel = "URL",
      description = "An OpenID Connect provider, for single sign-on.")
  @Nullable String oidcIssuer;

  @Option(
      names = "--oidc-client-id",
      paramLabel = "ID",
      description = "Weft's id there. Its secret is WEFT_OIDC_CLIENT_SECRET.")
  @Nullable String oidcClientId;

  @Option(
      names = "--oidc-scopes",
      paramLabel = "SCOPES",
      description = "What to ask for (default: openid profile email).")
  String oidcScopes = "openid profile email";

  @Option(
      names = "--oidc-name",
      paramLabel = "NAME",
      description = "What the sign-in page calls it.")
  String oidcName = "single sign-on";

  @Option(
      names = "--rights-map",
      paramLabel = "CLAIM:VALUE=N",
      split = ",",
      description = "Rights for the claims of another issuer, such as groups:staff=4.")
  List<String> rightsMap = new ArrayList<>();

  @Option(
      names = "--session-minutes",
      paramLabel = "N",
      description = "How long a sign-in lasts without use (default: 4320, three days).")
  int sessionMinutes = (int) SecurityOptions.DEFAULT.sessionLifetime().toMinutes();

  @Option(names = "--max-sockets", paramLabel = "N", description = "Open sockets (default: 20000).")
  int sockets = QUOTAS.sockets();

  @Option(
      names = "--max-sockets-per-address",
      paramLabel = "N",
      description = "Of those, from one address (default: 10000).")
  int socketsPerAddress = QUOTAS.socketsPerAddress();

  @Option(
      names = "--max-anonymous",
      paramLabel = "N",
      description = "Pages of apps open without a sign-in (default: 2500).")
  int anonymousSessions = QUOTAS.anonymousSessions();

  @Option(
      names = "--max-commands-per-second",
      paramLabel = "N",
      description = "From one user (default: 200000).")
  int commandsPerSecond = QUOTAS.commandsPerSecond();

  SecurityOptions options() {
    if (IntStream.of(sessionMinutes, sockets, socketsPerAddress, commandsPerSecond)
            .anyMatch(limit -> limit < 1)
        || anonymousSessions < 0) {
      throw Refusal.invalid(
          "--session-minutes and each --max flag must be at least 1; --max-anonymous may be 0.");
    }
    List<PublicKeys> keys = new ArrayList<>();
    Optional.ofNullable(keyFile).map(PublicKeys::ofFile).ifPresent(keys::add);
    Optional.ofNullable(jwks).map(PublicKeys::at).ifPresent(keys::add);
    EdgeOptions.Quotas quotas =
        new EdgeOptions.Quotas(sockets, socketsPerAddress, anonymousSessions, commandsPerSecond);
    return new SecurityOptions(
        keys,
        RightsMap.parse(rightsMap),
        provider(),
        Duration.ofMinutes(sessionMinutes),
        new EdgeOptions(publicUrl, trustedProxies, allowedOrigins, tls(), quotas));
  }

  private EdgeOptions.@Nullable Tls tls() {
    if (tlsCertificate == null && tlsKey == null) {
      return null;
    }
    if (tlsCertificate == null
        || tlsKey == null
        || !Files.isReadable(tlsCertificate)
        || !Files.isReadable(tlsKey)) {
      throw Refusal.invalid(
          "--tls-cert and --tls-key go together, and each names a file that can be read.");
    }
    return new EdgeOptions.Tls(tlsCertificate, tlsKey);
  }

  private OpenId.@Nullable Provider provider() {
    if (oidcIssuer == null && oidcClientId == null) {
      return null;
    }
    if (oidcIssuer == null || oidcClientId == null) {
      throw Refusal.invalid("--oidc-issuer and --oidc-client-id go together.");
    }
    // The secret has no flag, because other users of the machine can read a command line.
    String secret = System.getenv("WEFT_OIDC_CLIENT_SECRET");
    return new OpenId.Provider(
        oidcIssuer,
        oidcClientId,
        secret == null || secret.isEmpty() ? null : secret,
        oidcScopes,
        oidcName);
  }
}
