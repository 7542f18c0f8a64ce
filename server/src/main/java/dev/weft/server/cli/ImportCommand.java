package dev.weft.server.cli;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft import}. */
@CommandLine.Command(
    name = "import",
    sortOptions = false,
    description =
        "Makes a file a grid on the server at WEFT_URL, as WEFT_TOKEN, or adds it to a grid there.")
final class ImportCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE")
  Path file = Path.of("");

  @Option(
      names = "--name",
      description = "The new grid's name (default: the file's, without its ending).")
  @Nullable String name;

  @Option(names = "--all-sheets", description = "Makes a grid of each sheet of a workbook.")
  boolean allSheets;

  @Option(
      names = "--into",
      paramLabel = "GRID",
      description = "Appends the rows to this grid, by name or id.")
  @Nullable String into;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description = "With --into: a row whose value here the grid has already updates that row.")
  @Nullable String key;

  @Mixin ImportFlags flags = new ImportFlags();

  Map<String, String> environment = System.getenv();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (into != null && (name != null || allSheets)) {
      throw Refusal.invalid("--into makes no new grid, so it takes no --name or --all-sheets.");
    }
    if (into == null && key != null) {
      throw Refusal.invalid("--key needs --into, the grid to update.");
    }
    Map<String, String> query = flags.query();
    query.put("filename", InputFiles.nameOf(InputFiles.requireReadable(file)));
    if (name != null) {
      query.put("name", name);
    }
    if (key != null) {
      query.put("key", key);
    }
    ServerClient server = new ServerClient(environment);
    CommandLine command = requireNonNull(spec).commandLine();
    String answer;
    try (ProgressLine progress = new ProgressLine(command.getErr())) {
      answer = server.upload(route(server), query, file, progress);
    }
    command.getOut().println(answer);
    return 0;
  }

  private String route(ServerClient server) throws IOException, InterruptedException {
    if (into != null) {
      return "/api/grids/" + server.gridId(into) + "/import";
    }
    return allSheets ? "/api/grids/sheets" : "/api/grids";
  }
}
