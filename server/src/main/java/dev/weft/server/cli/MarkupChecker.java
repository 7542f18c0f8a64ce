package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.grammar.SourceFile;
import dev.weft.grammar.markup.Markup;
import dev.weft.grammar.markup.MarkupSyntax;
import dev.weft.protocol.AppMistake;
import dev.weft.server.app.AppChecker;
import dev.weft.server.app.components.Library;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.app.source.AppLoader;
import dev.weft.server.app.source.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks an app's folder, or one of its files. */
final class MarkupChecker implements Checker {
  @Override
  public String kind() {
    return "an app's folder or a .xmlui file";
  }

  @Override
  public boolean takes(Path path) {
    return isApp(path) || (Files.isRegularFile(path) && path.toString().matches(".*\\.(xmlui|xs)"));
  }

  private static boolean isApp(Path folder) {
    return Files.isRegularFile(folder.resolve(AppLoader.MAIN));
  }

  @Override
  public List<Finding> check(Path path) throws IOException {
    if (isApp(path)) {
      return findingsIn(new AppFolder("app", path, false).texts(), path::resolve);
    }
    // A file is checked among the others of its app, which may define what it uses.
    Path file = path.toAbsolutePath().normalize();
    Path folder = file.getParent();
    while (folder != null && !isApp(folder)) {
      folder = folder.getParent();
    }
    Map<String, String> texts = new TreeMap<>();
    String name = "";
    if (folder != null) {
      texts.putAll(new AppFolder("app", folder, false).texts());
      name = folder.relativize(file).toString().replace('\\', '/');
    }
    if (!texts.containsKey(name)) {
      name = file.toString().endsWith(".xs") ? AppLoader.GLOBALS : AppLoader.MAIN;
      texts.put(name, new String(Files.readAllBytes(file), UTF_8));
      if (name.equals(AppLoader.MAIN)) {
        addCodeBehind(file, texts);
        addRootIfMissing(texts);
      }
    }
    String own = name;
    return findingsIn(texts, each -> each.equals(own) ? path : null);
  }

  private static void addCodeBehind(Path file, Map<String, String> texts) throws IOException {
    Path script = file.resolveSibling(file.getFileName() + ".xs");
    if (Files.isRegularFile(script)) {
      texts.put(AppLoader.MAIN + ".xs", new String(Files.readAllBytes(script), UTF_8));
    }
  }

  /** A lone file that only defines components needs no root tag of its own. */
  private static void addRootIfMissing(Map<String, String> texts) {
    String text = requireNonNull(texts.get(AppLoader.MAIN));
    List<Markup.Element> roots = MarkupSyntax.parse(new SourceFile("", text)).tree();
    if (!roots.isEmpty()
        && roots.stream().allMatch(root -> root.name().equals(Template.COMPONENT))) {
      texts.put(AppLoader.MAIN, text + "<App/>");
    }
  }

  private static List<Finding> findingsIn(
      Map<String, String> texts, Function<String, @Nullable Path> shownAs) {
    List<Finding> findings = new ArrayList<>();
    for (AppChecker.Finding found :
        AppChecker.check(AppLoader.compile("app", texts), Library.VOCABULARY)) {
      AppMistake mistake = found.mistake();
      Path file = shownAs.apply(mistake.file());
      if (file != null) {
        String message =
            mistake.message() + System.lineSeparator() + "    " + mistake.source().strip();
        findings.add(new Finding(file, mistake.line(), mistake.column(), found.isError(), message));
      }
    }
    return findings;
  }
}
