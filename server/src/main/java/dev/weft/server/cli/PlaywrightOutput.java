package dev.weft.server.cli;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.PrivateCopy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Asks the server for the tests of recorded sessions, and writes their folder. */
final class PlaywrightOutput {
  /** Its owner may have changed it. */
  private static final String CONFIG = "playwright.config.ts";

  private PlaywrightOutput() {}

  static void write(SessionOptions options, Path folder) throws IOException, InterruptedException {
    ServerClient server = new ServerClient();
    PrivateCopy.GeneratedTests tests =
        server.post("/api/sessions/test", options.choice(server), PrivateCopy.GeneratedTests.class);
    Path root = Files.createDirectories(folder).toRealPath();
    try (ZipInputStream zip =
        new ZipInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(tests.zipBase64())))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = root.resolve(entry.getName()).normalize();
        if (!file.startsWith(root)) {
          throw new IOException("The server sent a file that lies outside " + folder + ".");
        }
        if (!entry.getName().equals(CONFIG) || !Files.exists(file)) {
          Files.createDirectories(requireNonNull(file.getParent()));
          OutputFile.write(zip::transferTo, file);
        }
      }
    }
    tests.specs().keySet().forEach(name -> SessionsCommand.print(folder.resolve(name).toString()));
    tests
        .warnings()
        .forEach(warning -> System.err.println("warning: " + warning.replaceAll("\\p{Cc}", " ")));
  }
}
