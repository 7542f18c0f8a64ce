package dev.weft.server.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Checks one kind of file or folder for {@code weft check}. */
interface Checker {
  /** Lines and columns count from 1. Only an error makes the command fail. */
  record Finding(Path file, int line, int column, boolean isError, String message) {
    String describe() {
      return "%s:%d:%d: %s: %s"
          .formatted(file, line, column, isError ? "error" : "warning", message);
    }
  }

  /** What it takes, as in "a .rules file". */
  String kind();

  /** A folder that a checker takes is not searched any further. */
  boolean takes(Path path);

  List<Finding> check(Path path) throws IOException;
}
