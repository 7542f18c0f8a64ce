package dev.weft.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Json;
import dev.weft.server.app.components.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Holds the reference page and the client's types to the components' declarations. */
class GeneratedFilesTest {
  private static void isCurrent(String path, String wanted) throws IOException {
    Path file = Path.of("..", path);
    if (Boolean.getBoolean("weft.generate")) {
      Files.writeString(file, wanted);
    }
    assertThat(Files.readString(file)).as("Run ops/generate-types").isEqualTo(wanted);
  }

  @Test
  void theClientsTypesAreCurrent() throws IOException {
    StringBuilder text = new StringBuilder();
    text.append(
        "// Generated from the components' declarations by ops/generate-types. Do not edit.\n\n");
    text.append("import type { Json } from \"../protocol\";\n\n");
    text.append(
        "export interface CommonProps {\n" + fields(Library.VOCABULARY.common(), "  ") + "}\n\n");
    text.append("export interface PropsByType {\n");
    for (ComponentType type : Library.VOCABULARY.types().values()) {
      if (type.isDrawn()) {
        text.append("  " + type.name() + ": {\n" + fields(type, "    ") + "  };\n");
      }
    }
    isCurrent("client-js/src/apps/component-props.ts", text + "}\n");
  }

  private static String fields(ComponentType type, String indent) {
    StringBuilder text = new StringBuilder();
    type.properties()
        .forEach(
            (name, property) -> {
              String kind =
                  switch (property.kind()) {
                    case TEXT -> "string";
                    case NUMBER -> "number";
                    case FLAG -> "boolean";
                    case DATA -> "Json";
                    case TEMPLATE -> null;
                  };
              if (kind != null && property.reach() != ComponentType.Reach.SERVER) {
                text.append(indent + "readonly " + Json.text(name) + "?: " + kind + ";\n");
              }
            });
    return text.toString();
  }

  @Test
  void theReferencePageIsCurrent() throws IOException {
    StringBuilder text = new StringBuilder("# Components\n\n");
    text.append(
        "What [apps](apps.md) can use. `ops/generate-types` writes this page from the declarations.\n");
    text.append("\n## On every component\n\n" + table(rows(Library.VOCABULARY.common())));
    for (Library.Group group : Library.GROUPS) {
      text.append("\n## " + group.title() + "\n");
      for (ComponentType type : group.types()) {
        text.append("\n### " + type.name() + "\n\n" + type.description() + "\n");
        text.append(rows(type).isEmpty() ? "" : "\n" + table(rows(type)));
      }
    }
    List<Row> globals = new ArrayList<>();
    Library.VOCABULARY
        .globals()
        .forEach((name, meaning) -> globals.add(new Row(name, "global", meaning)));
    isCurrent("docs/components.md", text + "\n## In every script\n\n" + table(globals));
  }

  private record Row(String name, String kind, String meaning) {}

  private static List<Row> rows(ComponentType type) {
    List<Row> rows = new ArrayList<>();
    type.properties()
        .forEach(
            (name, property) -> {
              if (property.reach() != ComponentType.Reach.SHOWN) {
                String kind = property.kind().name().toLowerCase(Locale.ROOT);
                rows.add(new Row(name, kind, property.description()));
              }
            });
    type.events()
        .forEach(
            (name, event) -> {
              String attribute = "on" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
              rows.add(new Row(attribute, "event", event.description()));
            });
    type.members().forEach((name, meaning) -> rows.add(new Row(name, "member", meaning)));
    type.context().forEach((name, meaning) -> rows.add(new Row(name, "context", meaning)));
    return rows;
  }

  /** Names that are described in the same words share a row. */
  private static String table(List<Row> rows) {
    Map<String, StringJoiner> names = new LinkedHashMap<>();
    for (Row row : rows) {
      String rest = row.kind() + " | " + row.meaning().replace("|", "\\|");
      names.computeIfAbsent(rest, any -> new StringJoiner(", ")).add("`" + row.name() + "`");
    }
    StringBuilder text = new StringBuilder("| Name | Kind | Meaning |\n| --- | --- | --- |\n");
    names.forEach((rest, list) -> text.append("| " + list + " | " + rest + " |\n"));
    return text.toString();
  }
}
