package dev.weft.server.app.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Parsed;
import dev.weft.grammar.SourceFile;
import dev.weft.grammar.markup.Markup;
import dev.weft.grammar.markup.MarkupSyntax;
import dev.weft.protocol.Json;
import dev.weft.server.table.Digests;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compiles an app from the texts of its files. No text makes it throw. */
public final class AppLoader {
  public static final String MAIN = "Main.xmlui";
  public static final String GLOBALS = "Globals.xs";
  public static final String CONFIG = "config.json";
  public static final String MARKUP = ".xmlui";

  private final Map<String, SourceFile> files = new TreeMap<>();
  private final Map<String, Template> components = new TreeMap<>();
  private final MarkupCompiler compiler = new MarkupCompiler();

  private AppLoader(Map<String, String> texts) {
    // Editors on Windows start a file with a byte order mark.
    texts.forEach(
        (path, text) -> files.put(path, new SourceFile(path, text.replaceFirst("^\uFEFF", ""))));
  }

  /** The texts are keyed by their paths within the app's folder. */
  public static AppSource compile(String name, Map<String, String> texts) {
    return new AppLoader(texts).compile(name);
  }

  private AppSource compile(String name) {
    Template main = main(fileOrEmpty(MAIN));
    for (SourceFile file : files.values()) {
      if (file.name().endsWith(MARKUP) && !file.name().equals(MAIN)) {
        component(file);
      }
    }
    Template globals = compiler.script(fileOrEmpty(GLOBALS));
    JsonNode config = Json.mapper().createObjectNode();
    try {
      config =
          files.containsKey(CONFIG) ? Json.mapper().readTree(fileOrEmpty(CONFIG).text()) : config;
    } catch (JsonProcessingException malformed) {
      int offset =
          malformed.getLocation() == null ? 0 : (int) malformed.getLocation().getCharOffset();
      String message = "This is not valid JSON. " + malformed.getOriginalMessage();
      main = compiler.broken(fileOrEmpty(CONFIG), Math.max(0, offset), message);
    }
    String version = Digests.name(Json.bytes(files.values()));
    return new AppSource(
        name, version, main, globals, components, config, files, List.copyOf(compiler.errors));
  }

  private SourceFile fileOrEmpty(String path) {
    return files.getOrDefault(path, new SourceFile(path, ""));
  }

  private Template main(SourceFile file) {
    Parsed<List<Markup.Element>> parsed = MarkupSyntax.parse(file);
    if (!parsed.diagnostics().isEmpty()) {
      return broken(file, parsed.diagnostics().get(0));
    }
    List<Markup.Element> roots = new ArrayList<>();
    for (Markup.Element element : parsed.tree()) {
      if (element.name().equals(Template.COMPONENT)) {
        define(file, element, null, "");
      } else {
        roots.add(element);
      }
    }
    if (roots.isEmpty()) {
      return compiler.broken(file, 0, "There is no root tag. Start with <App>.");
    }
    return roots.size() > 1
        ? compiler.broken(
            file, roots.get(1).offset(), "A file has one root tag. Wrap these in one.")
        : compiler.root(file, roots.get(0), files.get(MAIN + ".xs"));
  }

  private void component(SourceFile file) {
    String path = file.name();
    String name = path.substring(path.lastIndexOf('/') + 1, path.length() - MARKUP.length());
    Parsed<List<Markup.Element>> parsed = MarkupSyntax.parse(file);
    List<Markup.Element> roots = parsed.tree();
    if (!parsed.diagnostics().isEmpty()) {
      components.put(name, broken(file, parsed.diagnostics().get(0)));
    } else if (roots.size() == 1 && roots.get(0).name().equals(Template.COMPONENT)) {
      define(file, roots.get(0), files.get(path + ".xs"), name);
    } else {
      String message = "This file needs one root tag, <Component name=\"%s\">.".formatted(name);
      components.put(name, compiler.broken(file, 0, message));
    }
  }

  private void define(
      SourceFile file, Markup.Element root, @Nullable SourceFile codeBehind, String fileName) {
    Template definition = compiler.root(file, root, codeBehind);
    String name = definition.constant("name").orElse(fileName);
    if (name.isEmpty() || !Character.isUpperCase(name.charAt(0))) {
      compiler.broken(file, root.offset(), "A component needs a name with a capital first letter.");
    } else if (components.putIfAbsent(name, definition) != null) {
      String message = "There is already a component named " + Diagnostic.quote(name) + ".";
      components.put(name, compiler.broken(file, root.offset(), message));
    }
  }

  private Template broken(SourceFile file, Diagnostic mistake) {
    return compiler.broken(file, mistake.span().start(), mistake.message());
  }
}
