package dev.weft.server.cli;

import dev.weft.protocol.Refusal;
import dev.weft.server.files.ExportFormat;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft replay}. */
@CommandLine.Command(
    name = "replay",
    sortOptions = false,
    description = "Prints or exports a document as it was after an event, or runs sessions again.")
final class ReplayCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DOC",
      arity = "0..1",
      description = "A grid's name, or a document's id.")
  @Nullable String doc;

  @Option(
      names = "--to",
      paramLabel = "SEQ",
      description = "The last event to apply, or a version's name (default: all).")
  @Nullable String to;

  @Option(
      names = "--format",
      description =
          "For a grid: csv, xlsx, json, arrow or pdf (default: the output's ending, or csv). Other documents are JSON.")
  @Nullable String format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write (default: standard output).")
  @Nullable Path output;

  @Mixin SessionReplay sessions = new SessionReplay();

  @Mixin LogOptions source = new LogOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (sessions.isWanted()) {
      if (doc != null || to != null || format != null || output != null) {
        throw Refusal.invalid("--session takes no document, --to, --format or --output.");
      }
      return sessions.run();
    }
    ExportFormat chosen = ExportCommand.chosenFormat(format, output);
    try (Logs logs = source.open()) {
      Logs.Doc found = logs.find(doc);
      if (!found.isGrid() && format != null && chosen != ExportFormat.JSON) {
        throw Refusal.invalid(
            "Only a grid can be written as %s. This document is JSON."
                .formatted(chosen.extension()));
      }
      long seq = logs.seqOf(found, "--to", to);
      if (output != null) {
        OutputFile.write(out -> logs.writeState(found, seq, chosen, out), output);
      } else {
        // System.out would hide a full disk.
        logs.writeState(found, seq, chosen, new FileOutputStream(FileDescriptor.out));
      }
    }
    return 0;
  }
}
