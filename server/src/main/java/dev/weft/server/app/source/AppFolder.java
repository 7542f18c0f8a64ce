package dev.weft.server.app.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The folder of one app. All calls read the disk. */
public record AppFolder(String name, Path path, boolean isExample) {
  private static final String COMPONENTS = "components";
  private static final String DATA = "data";
  private static final int COMPONENT_DEPTH = 8;

  public AppSource load() throws IOException {
    return AppLoader.compile(name, texts());
  }

  /** The source files by their paths within the folder. */
  public Map<String, String> texts() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (Path file : sourceFiles()) {
      StringJoiner relative = new StringJoiner("/");
      path.relativize(file).forEach(part -> relative.add(part.toString()));
      texts.put(relative.toString(), new String(Files.readAllBytes(file), UTF_8));
    }
    return texts;
  }

  /** Differs after a source file has been saved, added or removed. */
  public String stamp() throws IOException {
    StringBuilder stamp = new StringBuilder();
    for (Path file : sourceFiles()) {
      stamp.append(file).append(Files.getLastModifiedTime(file)).append(Files.size(file));
    }
    return stamp.toString();
  }

  /** The files that become grids. */
  public List<Path> dataFiles() throws IOException {
    return filesIn(path.resolve(DATA), 1).filter(file -> isNamed(file, ".csv")).toList();
  }

  /** A file that anyone may download: not source, not data, not hidden, and inside the folder. */
  public Optional<Path> resource(String relative) throws IOException {
    String plain = relative.toLowerCase(Locale.ROOT);
    boolean secret =
        isSource(plain) || plain.startsWith(DATA + "/") || plain.matches("(?s)(.*/)?\\..*");
    if (secret || !plain.matches("[^/\\\\:\\p{Cntrl}][^\\\\:\\p{Cntrl}]*[^.\\s\\p{Cntrl}]")) {
      return Optional.empty();
    }
    Path file = path.resolve(relative);
    return Files.isRegularFile(file) && file.toRealPath().startsWith(path.toRealPath())
        ? Optional.of(file)
        : Optional.empty();
  }

  private static boolean isSource(String name) {
    // Editors leave copies such as Main.xmlui~ and Main.xmlui.bak.
    return name.matches(".*(\\.xmlui|\\.xs|config\\.json)([^a-z/][^/]*)?");
  }

  private List<Path> sourceFiles() throws IOException {
    Stream<Path> own =
        Stream.of(AppLoader.MAIN, AppLoader.MAIN + ".xs", AppLoader.GLOBALS, AppLoader.CONFIG)
            .map(path::resolve)
            .filter(Files::isRegularFile);
    Stream<Path> components =
        filesIn(path.resolve(COMPONENTS), COMPONENT_DEPTH)
            .filter(file -> isNamed(file, AppLoader.MARKUP) || isNamed(file, ".xs"));
    Stream<Path> themes = filesIn(path.resolve("themes"), 1).filter(file -> isNamed(file, ".json"));
    return Stream.of(own, components, themes).flatMap(files -> files).toList();
  }

  private static boolean isNamed(Path file, String ending) {
    String name = file.getFileName().toString();
    return name.endsWith(ending) && !name.startsWith(".");
  }

  private static Stream<Path> filesIn(Path folder, int depth) throws IOException {
    if (!Files.isDirectory(folder)) {
      return Stream.empty();
    }
    try (Stream<Path> all = Files.walk(folder, depth)) {
      return all.filter(Files::isRegularFile).sorted().toList().stream();
    }
  }
}
