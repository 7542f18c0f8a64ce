package dev.weft.server.app.components.look;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.grammar.Diagnostic;
import dev.weft.protocol.Json;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.script.ScriptError;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An app's named themes: the built-in ones, {@code themes/*.json}, and those of its config. */
final class Themes {
  static final String DEFAULT = "xmlui";

  private static final Map<String, String> ACCENTS =
      Map.of(
          "green", "#1a7f4b",
          "gray", "#5f6478",
          "orange", "#b85309",
          "purple", "#8a3fd1",
          "cyan", "#0b7a91",
          "red", "#c9323a");

  private final Map<String, JsonNode> byId = new TreeMap<>();

  Themes(AppSource source, Consumer<ScriptError> onError) {
    byId.put(DEFAULT, Json.mapper().createObjectNode());
    ACCENTS.forEach(
        (name, colour) -> {
          ObjectNode theme = Json.mapper().createObjectNode();
          theme.putObject("themeVars").put("color-primary", colour);
          byId.put(DEFAULT + "-" + name, theme);
        });
    source.files().forEach((path, file) -> read(path, file.text(), onError));
    for (JsonNode theme : source.config().path("themes")) {
      if (theme.has("id")) {
        byId.put(theme.path("id").asText(), theme);
      }
    }
  }

  private void read(String path, String text, Consumer<ScriptError> onError) {
    if (!path.startsWith("themes/")) {
      return;
    }
    try {
      JsonNode theme = Json.mapper().readTree(text);
      byId.put(theme.path("id").asText(path.replaceAll("^themes/|\\.json$", "")), theme);
    } catch (JsonProcessingException malformed) {
      long offset = malformed.getLocation() == null ? 0 : malformed.getLocation().getCharOffset();
      onError.accept(
          new ScriptError(
              "This is not valid JSON. " + malformed.getOriginalMessage(),
              new ScriptError.Place(path, (int) Math.max(0, offset))));
    }
  }

  List<String> ids() {
    return List.copyOf(byId.keySet());
  }

  String require(String id) {
    if (!byId.containsKey(id)) {
      throw new ScriptError(
          "There is no theme %s. Use one of %s, or add it to the folder themes."
              .formatted(Diagnostic.quote(id), String.join(", ", ids())));
    }
    return id;
  }

  /** The variables of a theme in one tone, with those of the themes that it extends. */
  Map<String, String> variables(String id, String tone) {
    Map<String, String> variables = new TreeMap<>();
    collect(id, tone, variables, new HashSet<>());
    return variables;
  }

  private void collect(String id, String tone, Map<String, String> into, Set<String> seen) {
    JsonNode theme = byId.get(id);
    if (theme == null || !seen.add(id)) {
      return;
    }
    JsonNode bases = theme.path("extends");
    (bases.isArray() ? bases.valueStream() : Stream.of(bases))
        .forEach(base -> collect(base.asText(), tone, into, seen));
    for (JsonNode level : List.of(theme, theme.path("tones").path(tone))) {
      level.path("themeVars").forEachEntry((name, value) -> into.put(name, value.asText()));
    }
  }
}
