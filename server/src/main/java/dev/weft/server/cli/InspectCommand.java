package dev.weft.server.cli;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Json;
import dev.weft.server.files.ImportListener;
import dev.weft.server.files.Imported;
import dev.weft.server.files.Importer;
import dev.weft.server.files.Preview;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code weft inspect}. */
@CommandLine.Command(
    name = "inspect",
    sortOptions = false,
    description = "Prints how a file would be imported. Needs no server.")
final class InspectCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE")
  Path file = Path.of("");

  @Mixin ImportFlags flags = new ImportFlags();

  @Override
  public Integer call() throws IOException {
    Imported imported =
        new Importer(ForkJoinPool.commonPool())
            .read(
                InputFiles.requireReadable(file),
                InputFiles.nameOf(file),
                flags.options(),
                ImportListener.NONE);
    requireNonNull(spec).commandLine().getOut().println(Json.text(Preview.of(imported)));
    return 0;
  }
}
