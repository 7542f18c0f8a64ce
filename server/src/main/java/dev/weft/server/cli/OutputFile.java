package dev.weft.server.cli;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Refusal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all. What was there before stays until the new one is complete. */
final class OutputFile {
  private OutputFile() {}

  interface Content {
    void writeTo(OutputStream out) throws IOException, InterruptedException;
  }

  static void write(Content content, Path file) throws IOException, InterruptedException {
    if (Files.isDirectory(file)) {
      throw Refusal.invalid(file + " is a folder. Name a file in it.");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe or a device can't be replaced.
      copy(content, file);
      return;
    }
    boolean replacing = Files.exists(file);
    Path target = replacing ? file.toRealPath() : file.toAbsolutePath();
    Path folder = requireNonNull(target.getParent()).toRealPath();
    Path partial = Files.createFile(folder.resolve(".weft-" + UUID.randomUUID() + ".part"));
    // For Ctrl+C, which runs no finally block.
    partial.toFile().deleteOnExit();
    try {
      if (replacing && Files.getFileStore(target).supportsFileAttributeView("posix")) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
      }
      copy(content, partial);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void copy(Content content, Path file) throws IOException, InterruptedException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    }
  }
}
