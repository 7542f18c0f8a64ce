package dev.weft.server.cli;

import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Json;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import dev.weft.server.files.Importer;
import dev.weft.server.files.Preview;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code weft inspect}. */
@CommandLine.Command(
    name = "inspect",
    description = "Prints how a file would be imported. Needs no server.")
final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE")
  Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    Imported imported =
        new Importer(ForkJoinPool.commonPool())
            .read(
                InputFiles.requireReadable(file),
                InputFiles.nameOf(file),
                ImportOptions.DETECT,
                ImportListener.NONE);
    System.out.write(Json.bytes(Preview.of(imported)));
    System.out.println();
    return 0;
  }
}
