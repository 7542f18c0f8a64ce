package dev.weft.server.replay.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.protocol.PrivateCopy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The files of a generated test folder. */
final class TestFolder {
  private final Map<String, byte[]> files = new TreeMap<>();
  private final Map<String, String> specs = new TreeMap<>();

  TestFolder() throws IOException {
    for (String name : List.of("playwright.config.ts", "weft.ts")) {
      try (InputStream in = requireNonNull(TestFolder.class.getResourceAsStream(name))) {
        files.put(name, in.readAllBytes());
      }
    }
  }

  /** A name for a test's files that no other test here has. */
  String freeStem(String wanted) {
    String stem = wanted.replaceAll("[^\\p{L}\\p{N}_-]+", "-");
    String free = stem;
    for (int number = 2; specs.containsKey(free + ".spec.ts"); number++) {
      free = stem + "-" + number;
    }
    return free;
  }

  void addSpec(String stem, String source) {
    specs.put(stem + ".spec.ts", source);
    files.put(stem + ".spec.ts", source.getBytes(UTF_8));
  }

  /** Keeps the file's name as far as a disk can, since the app will see it. Returns its path. */
  String add(String folder, String name, byte[] bytes) {
    String safe = name.replaceAll("[/\\\\:*?\"<>|\\p{Cntrl}]", "_").replaceFirst("^\\.*$", "_");
    String path = folder + "/" + safe;
    for (int number = 2;
        files.containsKey(path) && !Arrays.equals(files.get(path), bytes);
        number++) {
      path = folder + "/" + number + "/" + safe;
    }
    files.put(path, bytes);
    return path;
  }

  PrivateCopy.GeneratedTests pack(Collection<String> warnings) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return new PrivateCopy.GeneratedTests(
        specs, List.copyOf(warnings), Base64.getEncoder().encodeToString(packed.toByteArray()));
  }
}
