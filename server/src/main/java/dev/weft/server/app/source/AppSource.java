package dev.weft.server.app.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.grammar.SourceFile;
import dev.weft.grammar.Span;
import dev.weft.protocol.AppMistake;
import dev.weft.server.script.ScriptError;
import java.util.List;
import java.util.Map;

/**
 * An app, compiled. It never changes; a saved file makes a new one.
 *
 * @param version a digest of the files
 * @param globals holds the declarations of {@code Globals.xs} as its variables
 * @param config the object in {@code config.json}
 * @param errors every mistake of syntax. Each also stands in the template that it breaks.
 */
public record AppSource(
    String name,
    String version,
    Template main,
    Template globals,
    Map<String, Template> components,
    JsonNode config,
    Map<String, SourceFile> files,
    List<ScriptError> errors) {

  /** The error with its line, its column and that line's text. */
  public AppMistake locate(ScriptError error) {
    ScriptError.Place place = requireNonNullElse(error.place(), main.place());
    SourceFile file = files.getOrDefault(place.file(), new SourceFile(place.file(), ""));
    Span span = file.spanAt(place.offset());
    return new AppMistake(
        file.name(), span.line(), span.column(), file.lineAt(place.offset()), error.getMessage());
  }

  public String title() {
    return main.constant("name").orElseGet(() -> config.path("name").asText(name));
  }
}
