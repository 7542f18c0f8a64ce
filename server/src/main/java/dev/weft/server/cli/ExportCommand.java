package dev.weft.server.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft export}. */
@CommandLine.Command(
    name = "export",
    description = "Writes a grid of the server at WEFT_URL as a file.")
final class ExportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "GRID", description = "Its name or id.")
  String grid = "";

  @Option(names = "--format", description = "The file's format (default: csv).")
  String format = "csv";

  @Override
  public Integer call() throws IOException, InterruptedException {
    ServerClient server = new ServerClient();
    String path = "/api/grids/" + server.gridId(grid) + "/export";
    try (InputStream file = server.get(path, Map.of("format", format))) {
      file.transferTo(System.out);
      System.out.flush();
    }
    return 0;
  }
}
