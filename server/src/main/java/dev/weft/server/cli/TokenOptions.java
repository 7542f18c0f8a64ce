package dev.weft.server.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how tokens are signed and checked. */
final class TokenOptions {
  @Option(
      names = "--jwt-issuer",
      paramLabel = "ISS",
      defaultValue = "${env:WEFT_JWT_ISSUER}",
      description = "The issuer that every token must name.")
  @Nullable String issuer;

  @Option(
      names = "--jwt-audience",
      paramLabel = "AUD",
      defaultValue = "${env:WEFT_JWT_AUDIENCE}",
      description = "The audience that every token must name.")
  @Nullable String audience;

  /** The key has no flag, because other users of the machine can read a command line. */
  static @Nullable String configuredKey() {
    String key = System.getenv("WEFT_JWT_SECRET");
    return key == null || key.isEmpty() ? null : key;
  }
}
