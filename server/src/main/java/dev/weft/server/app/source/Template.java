package dev.weft.server.app.source;

import dev.weft.server.script.Program;
import dev.weft.server.script.ScriptError;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One tag of an app, compiled. All sessions share it.
 *
 * @param number unique in the app, and the same on every node for the same files
 * @param error what is wrong with this tag itself; it is then shown in the tag's place
 */
public record Template(
    int number,
    String type,
    ScriptError.Place place,
    @Nullable String id,
    Map<String, Content> properties,
    Map<String, Content> variables,
    Map<String, Content> globals,
    Map<String, Content> events,
    Map<String, Content> methods,
    @Nullable List<String> uses,
    List<Template> children,
    @Nullable ScriptError error) {

  /** The type of the text between tags. Its only property is {@code value}. */
  public static final String TEXT = "TextNode";

  /** The type of the root of a component's definition. */
  public static final String COMPONENT = "Component";

  /** What a property, variable, event or method is given as. */
  public sealed interface Content {
    ScriptError.Place place();
  }

  public record Constant(String text, ScriptError.Place place) implements Content {}

  public record Code(Program program) implements Content {
    @Override
    public ScriptError.Place place() {
      return program.place();
    }
  }

  public record Nested(List<Template> templates, ScriptError.Place place) implements Content {}

  /** An object made of {@code <field>} tags. */
  public record Fields(Map<String, Content> fields, ScriptError.Place place) implements Content {}

  /** An array made of {@code <item>} tags. */
  public record Items(List<Content> items, ScriptError.Place place) implements Content {}

  /** A tag with nothing in it. */
  public static Template bare(int number, String type, ScriptError.Place place) {
    return new TemplateBuilder(number, type, place).build();
  }

  public Optional<String> constant(String property) {
    return properties.get(property) instanceof Constant constant
        ? Optional.of(constant.text())
        : Optional.empty();
  }

  /** The tags that a property holds, as {@code <property name="…">} gives them. */
  public List<Template> nested(String property) {
    return properties.get(property) instanceof Nested nested ? nested.templates() : List.of();
  }

  public Stream<Content> contents() {
    return Stream.of(properties, variables, globals, events, methods)
        .flatMap(contents -> contents.values().stream());
  }
}
