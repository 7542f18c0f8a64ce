package dev.weft.server.cli;

import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks the files that are named on the command line. */
final class InputFiles {
  private InputFiles() {}

  static Path requireReadable(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw Refusal.invalid(file + " is a folder, not a file.");
    }
    Files.newInputStream(file).close();
    return file;
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
