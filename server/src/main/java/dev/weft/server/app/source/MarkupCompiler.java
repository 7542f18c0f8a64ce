package dev.weft.server.app.source;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Excerpt;
import dev.weft.grammar.Parsed;
import dev.weft.grammar.SourceFile;
import dev.weft.grammar.markup.Markup;
import dev.weft.grammar.script.Script;
import dev.weft.grammar.script.Scripts;
import dev.weft.server.script.Program;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the tags of an app their meaning: helper tags, prefixes, bindings and handlers. */
final class MarkupCompiler {
  private static final Pattern PREFIXED = Pattern.compile("(var|global|event|method)[.:](.+)");
  private static final Pattern HANDLER = Pattern.compile("on(\\p{Lu})(.*)");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_$]*");
  private static final Pattern SELECTING_CALL = Pattern.compile("[^{(]*[\\w$]\\(");
  private static final Set<String> HELPERS =
      Set.of("property", "template", "variable", "global", "event", "method");

  final List<ScriptError> errors = new ArrayList<>();

  private int count;

  /** The tag that is being compiled, and the file that it is in. */
  private final class Tag {
    final SourceFile file;
    final TemplateBuilder parts;

    Tag(SourceFile file, String type, int offset) {
      this.file = file;
      parts = new TemplateBuilder(++count, type, at(offset));
    }

    ScriptError.Place at(int offset) {
      return new ScriptError.Place(file.name(), offset);
    }

    void fail(int offset, String message) {
      ScriptError error = new ScriptError(message, at(offset));
      errors.add(error);
      parts.error = parts.error == null ? error : parts.error;
    }

    <T> T checked(Parsed<T> parsed) {
      parsed.diagnostics().forEach(mistake -> fail(mistake.span().start(), mistake.message()));
      return parsed.tree();
    }

    Template.Content code(Script script) {
      return new Template.Code(Program.of(file.name(), script));
    }
  }

  /** A root tag, with the declarations of its code-behind file if it has one. */
  Template root(SourceFile file, Markup.Element element, @Nullable SourceFile codeBehind) {
    TemplateBuilder parts = compile(file, element);
    if (codeBehind != null) {
      Template declared = script(codeBehind);
      parts.variables.putAll(declared.variables());
      parts.error = parts.error == null ? declared.error() : parts.error;
    }
    return parts.build();
  }

  /** A script file, as a tag that has only variables. */
  Template script(SourceFile file) {
    Tag tag = new Tag(file, Template.COMPONENT, 0);
    declare(tag, Excerpt.of(file));
    return tag.parts.build();
  }

  /** Stands for a file that could not be read. */
  Template broken(SourceFile file, int offset, String message) {
    Tag tag = new Tag(file, Template.COMPONENT, offset);
    tag.fail(offset, message);
    return tag.parts.build();
  }

  private TemplateBuilder compile(SourceFile file, Markup.Element element) {
    Tag tag = new Tag(file, element.name(), element.offset());
    element.attributes().forEach(attribute -> attribute(tag, attribute));
    for (Markup child : element.children()) {
      if (child instanceof Markup.ScriptBlock script) {
        declare(tag, script.content());
      } else if (child instanceof Markup.Element helper && HELPERS.contains(helper.name())) {
        helper(tag, helper);
      } else if (child instanceof Markup.Element uses && uses.name().equals("uses")) {
        uses.attribute("value").ifPresent(names -> tag.parts.uses = namesIn(names.value()));
      } else if (child instanceof Markup.Element loaders && loaders.name().equals("loaders")) {
        tag.parts.children.addAll(templates(tag, loaders.children()));
      } else {
        tag.parts.children.addAll(templates(tag, List.of(child)));
      }
    }
    return tag.parts;
  }

  private List<Template> templates(Tag parent, List<Markup> pieces) {
    List<Template> templates = new ArrayList<>();
    for (Markup piece : pieces) {
      if (piece instanceof Markup.Element element) {
        templates.add(compile(parent.file, element).build());
      } else if (piece instanceof Markup.Text text) {
        Tag tag = new Tag(parent.file, Template.TEXT, text.content().offsetOf(0));
        tag.parts.properties.put("value", text(tag, text, !parent.parts.type.equals("Markdown")));
        templates.add(tag.parts.build());
      }
    }
    return templates;
  }

  private void attribute(Tag tag, Markup.Attribute attribute) {
    String name = attribute.name();
    Excerpt value = attribute.value();
    Matcher prefixed = PREFIXED.matcher(name);
    Matcher handler = HANDLER.matcher(name);
    if (prefixed.matches()) {
      String kind = prefixed.group(1);
      Template.Content content = isScript(kind) ? handler(tag, value) : value(tag, value, false);
      add(tag, kind, prefixed.group(2), content);
    } else if (handler.matches()) {
      String event = handler.group(1).toLowerCase(Locale.ROOT) + handler.group(2);
      add(tag, "event", event, handler(tag, value));
    } else if (name.equals("id")) {
      tag.parts.id = value.text();
    } else if (name.equals("resultSelector") && SELECTING_CALL.matcher(value.text()).lookingAt()) {
      add(tag, "property", name, selector(tag, value));
    } else if (name.equals("uses")) {
      tag.parts.uses = namesIn(value);
    } else {
      add(tag, "property", name, value(tag, value, false));
    }
  }

  /**
   * A path that calls something becomes a function of the answer. It is translated here, so that
   * only what the author wrote is ever script, and never the value of a binding.
   */
  private static Template.Content selector(Tag tag, Excerpt path) {
    String start =
        path.text().startsWith("[") ? "{$response => $response" : "{$response => $response.";
    return value(tag, path.between(start, "}"), false);
  }

  private static List<String> namesIn(Excerpt list) {
    return NAME.matcher(list.text()).results().map(match -> match.group()).toList();
  }

  private static boolean isScript(String kind) {
    return kind.equals("event") || kind.equals("method");
  }

  private void helper(Tag tag, Markup.Element helper) {
    Optional<Markup.Attribute> name = helper.attribute("name");
    if (name.isEmpty()) {
      tag.fail(helper.offset(), "<%s> needs a name=\"…\".".formatted(helper.name()));
    } else {
      add(tag, helper.name(), name.get().value().text(), contentOf(tag, helper));
    }
  }

  private Template.Content contentOf(Tag tag, Markup.Element helper) {
    boolean script = isScript(helper.name());
    ScriptError.Place place = tag.at(helper.offset());
    Optional<Excerpt> value = helper.attribute("value").map(Markup.Attribute::value);
    if (value.isPresent()) {
      return script ? handler(tag, value.get()) : value(tag, value.get(), false);
    }
    List<Markup> body = helper.children();
    boolean holdsTags =
        helper
            .attribute("name")
            .filter(name -> name.value().text().endsWith("Template"))
            .isPresent();
    if (!holdsTags && body.size() == 1 && body.get(0) instanceof Markup.Text text) {
      return script ? handler(tag, text.content()) : text(tag, text, true);
    }
    List<Markup.Element> items = named("item", body);
    if (!items.isEmpty()) {
      return new Template.Items(items.stream().map(item -> contentOf(tag, item)).toList(), place);
    }
    Map<String, Template.Content> fields = new LinkedHashMap<>();
    for (Markup.Element field : named("field", body)) {
      field
          .attribute("name")
          .ifPresentOrElse(
              name -> fields.put(name.value().text(), contentOf(tag, field)),
              () -> tag.fail(field.offset(), "<field> needs a name=\"…\"."));
    }
    return fields.isEmpty()
        ? new Template.Nested(templates(tag, body), place)
        : new Template.Fields(fields, place);
  }

  private static List<Markup.Element> named(String name, List<Markup> pieces) {
    return pieces.stream()
        .flatMap(piece -> piece instanceof Markup.Element tag ? Stream.of(tag) : Stream.empty())
        .filter(element -> element.name().equals(name))
        .toList();
  }

  private static void add(Tag tag, String kind, String name, Template.Content content) {
    Map<String, Template.Content> contents =
        switch (kind) {
          case "var", "variable" -> tag.parts.variables;
          case "global" -> tag.parts.globals;
          case "event" -> tag.parts.events;
          case "method" -> tag.parts.methods;
          default -> tag.parts.properties;
        };
    int offset = content.place().offset();
    if ((kind.startsWith("var") || kind.equals("global")) && !NAME.matcher(name).matches()) {
      tag.fail(
          offset,
          "%s cannot name a variable. Start with a letter, and use letters, digits and '_'."
              .formatted(Diagnostic.quote(name)));
    } else if (contents.put(name, content) != null) {
      tag.fail(offset, Diagnostic.quote(name) + " is given twice. Remove one.");
    }
  }

  private static void declare(Tag tag, Excerpt script) {
    for (Script.Declaration declaration : tag.checked(Scripts.declarations(script))) {
      tag.parts.variables.put(declaration.name(), tag.code(declaration.value()));
    }
  }

  private static Template.Content handler(Tag tag, Excerpt script) {
    return tag.code(tag.checked(Scripts.handler(script)));
  }

  private static Template.Content text(Tag tag, Markup.Text text, boolean collapseSpaces) {
    return text.verbatim()
        ? new Template.Constant(text.content().text(), tag.at(text.content().offsetOf(0)))
        : value(tag, text.content(), collapseSpaces);
  }

  private static Template.Content value(Tag tag, Excerpt source, boolean collapseSpaces) {
    return Scripts.constant(source, collapseSpaces)
        .<Template.Content>map(text -> new Template.Constant(text, tag.at(source.offsetOf(0))))
        .orElseGet(() -> tag.code(tag.checked(Scripts.text(source, collapseSpaces))));
  }
}
