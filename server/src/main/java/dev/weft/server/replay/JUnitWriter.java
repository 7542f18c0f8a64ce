package dev.weft.server.replay;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.grid.Labels;
import dev.weft.server.grid.Naming;
import dev.weft.server.grid.Stories;
import dev.weft.server.journal.StoredEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a range of a grid's log as a JUnit 5 test on a {@link GridScenario}. What the test expects
 * comes from the recorded events, never from running its own commands.
 */
public final class JUnitWriter {
  /** The first event makes the grid, so it is always among the given ones. */
  public static final long FIRST_COMMAND = 2;

  // A Java method and a string constant each have at most 64 KB.
  private static final int MAX_COMMANDS = 2000;
  private static final int MAX_LITERAL_CHARACTERS = 10_000;
  private static final int MAX_ROWS_LISTED = 200;
  private static final String INDENT = "    ";

  private static final String TEMPLATE =
      """
      %simport static org.junit.jupiter.api.Assertions.*;

      import dev.weft.server.replay.GridScenario;
      import java.util.List;
      import org.junit.jupiter.api.Test;

      %s
      class %s {
        @Test
        void theCommandsLeadToTheRecordedState() throws Exception {
      %s  }
      }
      """;

  private final String javaPackage;
  private final String gridName;
  private final long first;
  private final long last;
  private final StringBuilder body = new StringBuilder();
  private final Set<Long> touchedRows = new TreeSet<>();

  /** Both ends of the range are included. The package may be empty. */
  public JUnitWriter(String javaPackage, String gridName, long from, long to) {
    this.javaPackage = javaPackage;
    this.gridName = gridName;
    first = Math.max(from, FIRST_COMMAND);
    last = to;
    if (!javaPackage.matches("([A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*)?")) {
      throw Refusal.invalid(
          "%s is not the name of a Java package.".formatted(Problem.quote(javaPackage)));
    }
    if (first > last) {
      throw Refusal.invalid(
          "There is no command to repeat from event %d to event %d.".formatted(first, last));
    }
    if (last - first >= MAX_COMMANDS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A test repeats at most %d events, and this range has %d. Choose a later --from."
              .formatted(MAX_COMMANDS, last - first + 1));
    }
  }

  public String className() {
    String words =
        Pattern.compile("[A-Za-z0-9]+")
            .matcher(gridName)
            .results()
            .map(
                word ->
                    word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                        + word.group().substring(1))
            .collect(Collectors.joining());
    return "%sEvents%dTo%dTest"
        .formatted(words.matches("[A-Z].*") ? words : "Grid" + words, first, last);
  }

  /** What the exported log must be called, beside the test. */
  public String logName() {
    return className() + ".jsonl";
  }

  public String write(Path log) throws IOException {
    GridScenario grid = GridScenario.given(Files.newInputStream(log), first - 1);
    line("// Given the events up to %d".formatted(first - 1));
    line(
        "GridScenario grid = GridScenario.given(getClass(), \"%s\", %d);"
            .formatted(logName(), first - 1));
    body.append('\n');
    line("// When");
    for (long seq = first; seq <= last; seq++) {
      writeStep(grid, grid.recorded(seq));
    }
    body.append('\n');
    line("// Then");
    writeState(grid);
    return TEMPLATE.formatted(
        javaPackage.isEmpty() ? "" : "package " + javaPackage + ";\n\n",
        JavaText.comment(
            "Events %d to %d of the grid %s. It needs JUnit 5 and weft.jar."
                .formatted(first, last, Problem.quote(gridName))),
        className(),
        body);
  }

  private void writeStep(GridScenario grid, StoredEvent stored) {
    GridEvent event = (GridEvent) stored.event();
    Optional<String> command =
        Causes.of(event, grid.table())
            .filter(cause -> needsNothingElse(grid, stored.user(), cause, event))
            .map(Json::text)
            .filter(json -> json.length() <= MAX_LITERAL_CHARACTERS);
    grid.happened(stored.seq());
    Labels.of(event, label -> {}, touchedRows::add);
    Naming names = new Naming(grid.table(), Set.of(), deleted -> Optional.empty());
    String words = requireNonNull(new Stories(names, grid.blobs(), null, null).tell(event)).text();
    line(JavaText.comment("%d: %s %s".formatted(stored.seq(), stored.user(), words)));
    line(
        command
            .map(
                json ->
                    "grid.when(%s, %s);"
                        .formatted(
                            JavaText.literal(stored.user()), JavaText.block(json, INDENT + INDENT)))
            .orElse("grid.happened(%d);".formatted(stored.seq())));
  }

  /** Rules may read other grids, and a change of type the sender's locale. The log has neither. */
  private static boolean needsNothingElse(
      GridScenario grid, String user, GridCommand command, GridEvent event) {
    if (!(event instanceof FormattingSet || event instanceof ColumnTypeChanged)) {
      return true;
    }
    try {
      return grid.decide(user, command).equals(event);
    } catch (Refusal refused) {
      return false;
    }
  }

  private void writeState(GridScenario grid) {
    String columns =
        grid.columns().stream().map(JavaText::literal).collect(Collectors.joining(", "));
    line("assertEquals(List.of(%s), grid.columns());".formatted(columns));
    line("assertEquals(%d, grid.rowCount());".formatted(grid.rowCount()));
    for (long row : touchedRows.stream().limit(MAX_ROWS_LISTED).toList()) {
      if (!grid.hasRow(row)) {
        line("assertFalse(grid.hasRow(%d));".formatted(row));
      } else if (grid.row(row).length() <= MAX_LITERAL_CHARACTERS) {
        line(
            "assertEquals(%s, grid.row(%d));"
                .formatted(JavaText.block(grid.row(row), INDENT + INDENT), row));
      }
    }
    line(
        "assertEquals(\"%s\", grid.fingerprint(), \"all rows, columns and rules\");"
            .formatted(grid.fingerprint()));
  }

  private void line(String code) {
    body.append(INDENT).append(code).append('\n');
  }
}
