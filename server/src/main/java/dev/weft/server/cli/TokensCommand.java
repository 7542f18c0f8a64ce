package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.Http;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft tokens}. */
@CommandLine.Command(
    name = "tokens",
    description =
        "Lists the revocable tokens of the server at WEFT_URL, as the administrator in WEFT_TOKEN.")
final class TokensCommand implements Callable<Integer> {
  private static final String TOKENS = "/api/tokens";

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (Accounts.ScriptToken token :
        new ServerClient().call(TOKENS, null, Accounts.TokenList.class).tokens()) {
      Instant expires = Instant.ofEpochMilli(token.expiresMillis()).truncatedTo(ChronoUnit.SECONDS);
      System.out.printf(
          "%s\t%s\t%d\t%s\t%s%n", token.id(), token.user(), token.rights(), expires, token.label());
    }
    return 0;
  }

  @CommandLine.Command(name = "create", description = "Prints a new token for a script.")
  void create(
      @Parameters(paramLabel = "LABEL") String label,
      @Option(
              names = "--user",
              paramLabel = "NAME",
              description = "Whom it acts as (default: you).")
          @Nullable String user,
      @Option(
              names = "--rights",
              paramLabel = "N",
              defaultValue = "4",
              description = "Its rights (default: 4).")
          int rights,
      @Option(
              names = "--days",
              paramLabel = "N",
              defaultValue = "365",
              description = "How long it is valid (default: 365).")
          int days)
      throws IOException, InterruptedException {
    Accounts.TokenRequest request = new Accounts.TokenRequest(label, user, rights, days);
    System.out.println(
        new ServerClient().call(TOKENS, request, Accounts.IssuedToken.class).token());
  }

  @CommandLine.Command(name = "revoke", description = "Ends a token.")
  void revoke(@Parameters(paramLabel = "ID") String id) throws IOException, InterruptedException {
    new ServerClient()
        .call(
            TOKENS + "/" + URLEncoder.encode(id, UTF_8) + "/revoke", Map.of(), Http.Receipt.class);
  }
}
