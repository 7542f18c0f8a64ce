package dev.weft.server.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft import}. */
@CommandLine.Command(
    name = "import",
    description =
        "Makes a file a grid on the server at WEFT_URL, as WEFT_TOKEN, and prints the grid.")
final class ImportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE")
  Path file = Path.of("");

  @Option(
      names = "--name",
      description = "The grid's name (default: the file's, without its ending).")
  @Nullable String name;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, String> query = new HashMap<>(Map.of("filename", InputFiles.nameOf(file)));
    if (name != null) {
      query.put("name", name);
    }
    try (InputStream grid =
        new ServerClient().post("/api/grids", query, InputFiles.requireReadable(file))) {
      grid.transferTo(System.out);
      System.out.println();
    }
    return 0;
  }
}
