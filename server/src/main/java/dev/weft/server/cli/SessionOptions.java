package dev.weft.server.cli;

import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose recorded sessions. */
final class SessionOptions {
  private static final Pattern AGO = Pattern.compile("(\\d{1,6})([smhd])");

  @Option(
      names = "--session",
      paramLabel = "ID",
      split = ",",
      description = "Sessions, by the ids that weft sessions lists.")
  List<String> sessions = new ArrayList<>();

  @Option(names = "--app", paramLabel = "NAME", description = "The sessions of this app.")
  @Nullable String app;

  @Option(names = "--grid", paramLabel = "GRID", description = "A grid, by name or id.")
  @Nullable String grid;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "Such as 2027-03-10T09:00, or 15m, 2h or 1d ago.")
  @Nullable String since;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "As --since. Later steps are left out.")
  @Nullable String until;

  Trace.SessionChoice choice(ServerClient server) throws IOException, InterruptedException {
    return new Trace.SessionChoice(
        sessions.isEmpty() ? null : sessions,
        app,
        grid == null ? null : server.gridId(grid),
        millisOf("--since", since),
        millisOf("--until", until));
  }

  /** A time without a zone is this machine's. */
  private static @Nullable Long millisOf(String flag, @Nullable String time) {
    if (time == null) {
      return null;
    }
    Matcher ago = AGO.matcher(time);
    if (ago.matches()) {
      Duration span = Duration.parse((ago.group(2).equals("d") ? "P" : "PT") + time);
      return Math.max(0, Instant.now().minus(span).toEpochMilli());
    }
    try {
      String whole =
          time.length() == "2027-03-10".length() ? time + "T00:00" : time.replace(' ', 'T');
      return DateTimeFormatter.ISO_DATE_TIME
          .withZone(ZoneId.systemDefault())
          .parse(whole, Instant::from)
          .toEpochMilli();
    } catch (DateTimeParseException malformed) {
      throw Refusal.invalid(
          "%s takes a time such as 2027-03-10T09:00, or 15m, 2h or 1d, not %s."
              .formatted(flag, Problem.quote(time)));
    }
  }
}
