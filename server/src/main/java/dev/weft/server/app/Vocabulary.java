package dev.weft.server.app;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Spelling;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The components that markup may use.
 *
 * @param common what every component has: the behaviours, and the events of the pointer
 * @param globals the names that the root gives every script, each with a line of documentation
 */
public record Vocabulary(
    Map<String, ComponentType> types, ComponentType common, Map<String, String> globals) {
  /** The component above an app's own root tag. */
  public static final String ROOT = "Root";

  /** The type of the node that stands in for a broken component. */
  public static final String ERROR = "Error";

  /** The type of the node around each item that a component repeats. */
  public static final String PART = "Part";

  /** The error for a tag that names neither a built-in component nor one of the app's. */
  public ScriptError unknown(Template template, AppSource source) {
    List<String> names = new ArrayList<>(source.components().keySet());
    names.addAll(types.keySet());
    String cure =
        Spelling.nearest(template.type(), names)
            .map(name -> "Did you mean <" + name + ">?")
            .orElse("Define it in components/" + template.type() + ".xmlui.");
    return new ScriptError(
        "There is no component named %s. %s".formatted(Diagnostic.quote(template.type()), cure),
        template.place());
  }
}
