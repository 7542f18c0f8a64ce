package dev.weft.server.replay.generate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of one test. */
final class Script {
  private static final int WIDTH = 100;
  private static final Pattern PLAIN_KEY = Pattern.compile("[A-Za-z]\\w*|\\d+");

  private final List<String> lines = new ArrayList<>();
  private final Set<String> imports = new TreeSet<>(Set.of("test"));

  /** A string literal that no text can break out of. */
  static String quote(String text) {
    return Json.text(text).replace("\u2028", "\\u2028").replace("\u2029", "\\u2029");
  }

  static String list(Stream<String> texts) {
    return texts.map(Script::quote).collect(Collectors.joining(", ", "[", "]"));
  }

  /** On one line if that fits. */
  static String literal(JsonNode value, String indent) {
    if (!value.isContainerNode() || value.isEmpty()) {
      return value.isTextual() ? quote(value.textValue()) : value.toString();
    }
    String inner = indent + "  ";
    List<String> items =
        value.isArray()
            ? value.valueStream().map(item -> literal(item, inner)).toList()
            : value
                .propertyStream()
                .map(field -> keyOf(field.getKey()) + ": " + literal(field.getValue(), inner))
                .toList();
    String open = value.isArray() ? "[" : "{";
    String close = value.isArray() ? "]" : "}";
    String padding = value.isArray() ? "" : " ";
    String flat = open + padding + String.join(", ", items) + padding + close;
    boolean fits = !flat.contains("\n") && inner.length() + flat.length() < WIDTH - 10;
    return fits
        ? flat
        : items.stream()
            .collect(
                Collectors.joining(",\n" + inner, open + "\n" + inner, ",\n" + indent + close));
  }

  private static String keyOf(String name) {
    if (name.equals("__proto__")) {
      return "[" + quote(name) + "]";
    }
    return PLAIN_KEY.matcher(name).matches() && !name.startsWith("0") ? name : quote(name);
  }

  /** A call of a function from the folder's {@code weft.ts}. */
  String call(String helper, String... arguments) {
    imports.add(helper);
    return helper + "(" + String.join(", ", arguments) + ")";
  }

  String locate(String page, Locator target) {
    String scope = target.within() == null ? page : locate(page, target.within());
    String name = quote(target.name());
    String found;
    if (target.row() != null) {
      found = call("cell", scope, target.row().toString(), name);
    } else if (target.role() == null) {
      found = scope + ".getByText(" + name + ", { exact: true })";
    } else if (target.role().equals(Locator.FILE)) {
      found = call("fileInput", scope, name);
    } else {
      String options = target.name().isEmpty() ? "" : ", { name: " + name + ", exact: true }";
      found = scope + ".getByRole(" + quote(target.role()) + options + ")";
    }
    if (target.containing() != null) {
      found += ".filter({ hasText: " + quote(target.containing()) + " })";
    }
    return target.nth() == null ? found : found + ".nth(" + target.nth() + ")";
  }

  void add(String statement) {
    lines.add("  " + statement + ";");
  }

  void await(String expression) {
    add("await " + expression);
  }

  void comment(String text) {
    lines.add("  // " + text.replaceAll("[\\p{Cntrl}\\u2028\\u2029]", " "));
  }

  void paragraph() {
    if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
  }

  String toSpec(String title) {
    return "import { %s } from \"./weft\";\n\ntest(%s, async ({ weft }) => {\n%s\n});\n"
        .formatted(
            String.join(", ", imports), quote(title), String.join("\n", lines).stripTrailing());
  }
}
