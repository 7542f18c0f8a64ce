package dev.weft.server.app.source;

import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of a template, while its tag is being read. */
final class TemplateBuilder {
  final Map<String, Template.Content> properties = new LinkedHashMap<>();
  final Map<String, Template.Content> variables = new LinkedHashMap<>();
  final Map<String, Template.Content> globals = new LinkedHashMap<>();
  final Map<String, Template.Content> events = new LinkedHashMap<>();
  final Map<String, Template.Content> methods = new LinkedHashMap<>();
  final List<Template> children = new ArrayList<>();
  final String type;
  @Nullable String id;
  @Nullable List<String> uses;
  @Nullable ScriptError error;

  private final int number;
  private final ScriptError.Place place;

  TemplateBuilder(int number, String type, ScriptError.Place place) {
    this.number = number;
    this.type = type;
    this.place = place;
  }

  Template build() {
    return new Template(
        number,
        type,
        place,
        id,
        properties,
        variables,
        globals,
        events,
        methods,
        uses,
        children,
        error);
  }
}
