package dev.weft.server.cli;

import dev.weft.protocol.Ids;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.auth.Tokens;
import dev.weft.server.journal.Journal;
import java.time.Duration;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft token}. */
@CommandLine.Command(
    name = "token",
    description = "Prints a token, signed with WEFT_JWT_SECRET or else with the journal's key.")
final class TokenCommand implements Runnable {
  @Option(names = "--user", required = true, paramLabel = "NAME", description = "Whom it is for.")
  String user = "";

  @Option(
      names = "--rights",
      paramLabel = "N",
      description = "1 reads, 4 edits, 8 builds, 16 administers (default: 4).")
  int rights = Rights.EDIT;

  @Option(names = "--days", paramLabel = "N", description = "How long it is valid (default: 30).")
  int days = 30;

  @Mixin JournalOptions journal = new JournalOptions();
  @Mixin TokenOptions options = new TokenOptions();

  @Override
  public void run() {
    if (!Ids.isFit(user)) {
      throw Refusal.invalid(
          "--user must be one line of 1 to %d characters.".formatted(Limits.ID_CHARACTERS));
    }
    if (rights < 0 || days < 1) {
      throw Refusal.invalid("--rights must be 0 or more, and --days 1 or more.");
    }
    String key = Objects.requireNonNullElseGet(TokenOptions.configuredKey(), this::storedKey);
    Tokens tokens = new Tokens(key, options.issuer, options.audience);
    System.out.println(tokens.issue(new User(user, user, rights), Duration.ofDays(days)));
  }

  private String storedKey() {
    try (Journal opened = journal.openExisting()) {
      return opened.secret(Tokens.KEY_SECRET);
    }
  }
}
