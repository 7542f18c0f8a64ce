package dev.weft.server.app.host;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.app.source.AppLoader;
import dev.weft.server.app.source.AppSource;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The apps that a node serves: the operator's, then the examples. All calls read the disk. */
public final class AppShelf {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}");

  private static final String EXAMPLES = "/examples";

  /** Apps that are parts of the product, and so are not listed. */
  private static final String BUILT_IN = "/built-in";

  private record Compiled(String stamp, AppSource source) {}

  private final @Nullable Path own;
  private final Map<AppFolder, Compiled> compiled = new ConcurrentHashMap<>();

  public AppShelf(@Nullable Path own) {
    if (own != null && !Files.isDirectory(own)) {
      throw Refusal.invalid("--apps must be a folder, and %s is not.".formatted(own));
    }
    this.own = own;
  }

  public Optional<AppFolder> find(String name) {
    if (!NAME.matcher(name).matches()) {
      return Optional.empty();
    }
    return folderIn(inJar(BUILT_IN), name, false)
        .or(() -> folderIn(own, name, false))
        .or(() -> folderIn(inJar(EXAMPLES), name, true));
  }

  public AppFolder require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new Refusal(Code.NOT_FOUND, "There is no app named " + Problem.quote(name) + "."));
  }

  public List<AppFolder> all() throws IOException {
    Set<String> names = new TreeSet<>();
    for (Path root : Stream.of(own, inJar(EXAMPLES)).filter(Objects::nonNull).toList()) {
      try (Stream<Path> folders = Files.list(root)) {
        folders.forEach(folder -> names.add(folder.getFileName().toString()));
      }
    }
    return names.stream().map(this::find).flatMap(Optional::stream).toList();
  }

  boolean hasOwnApps() throws IOException {
    return all().stream().anyMatch(folder -> !folder.isExample());
  }

  /** The app as its files are now. It is compiled again only after one has changed. */
  public synchronized AppSource source(AppFolder folder) throws IOException {
    String stamp = folder.stamp();
    Compiled known = compiled.get(folder);
    if (known == null || !known.stamp().equals(stamp)) {
      known = new Compiled(stamp, folder.load());
      compiled.put(folder, known);
    }
    return known.source();
  }

  private static Optional<AppFolder> folderIn(@Nullable Path root, String name, boolean example) {
    return Optional.ofNullable(root)
        .map(parent -> new AppFolder(name, parent.resolve(name), example))
        .filter(folder -> Files.isRegularFile(folder.path().resolve(AppLoader.MAIN)));
  }

  private static synchronized @Nullable Path inJar(String folder) {
    URL url = AppShelf.class.getResource(folder);
    if (url == null) {
      return null;
    }
    try {
      if (url.getProtocol().equals("jar")) {
        open(url.toURI());
      }
      return Path.of(url.toURI());
    } catch (IOException | URISyntaxException unreadable) {
      throw new IllegalStateException("The apps in the jar cannot be read", unreadable);
    }
  }

  private static void open(URI jar) throws IOException {
    try {
      FileSystems.newFileSystem(jar, Map.of());
    } catch (FileSystemAlreadyExistsException earlier) {
      // It stays open for as long as the process runs.
    }
  }
}
