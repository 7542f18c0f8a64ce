package dev.weft.server.app;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Spelling;
import dev.weft.protocol.AppMistake;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what is wrong with an app without running it. */
public final class AppChecker {
  /** Attributes that pass through to the page's element. */
  private static final Pattern PASSING =
      Pattern.compile(
          "(aria|data|when)-.+|role|title|lang|dir|tabIndex|accessKey|draggable|spellCheck|translate");

  /** A layout property may hold for one screen size, or in one state. */
  private static final Pattern SUFFIX = Pattern.compile("(-(xs|sm|md|lg|xl|xxl))?(--\\w+)?$");

  private static final Set<String> IN_EVERY_COMPONENT =
      Set.of("$props", "$self", "emitEvent", "hasEventHandler");

  /** An error keeps a component from working; a warning may only be a name that we don't know. */
  public record Finding(AppMistake mistake, boolean isError) {}

  private final AppSource source;
  private final Vocabulary vocabulary;
  private final List<Finding> findings = new ArrayList<>();

  private AppChecker(AppSource source, Vocabulary vocabulary) {
    this.source = source;
    this.vocabulary = vocabulary;
  }

  public static List<Finding> check(AppSource source, Vocabulary vocabulary) {
    return new AppChecker(source, vocabulary).checkAll();
  }

  private List<Finding> checkAll() {
    source.errors().forEach(error -> findings.add(new Finding(source.locate(error), true)));
    Set<String> globals = new HashSet<>(source.globals().variables().keySet());
    vocabulary.globals().keySet().forEach(signature -> globals.add(nameIn(signature)));
    within(source.main()).forEach(tag -> globals.addAll(tag.globals().keySet()));
    checkFile(source.globals(), globals);
    checkFile(source.main(), globals);
    globals.addAll(IN_EVERY_COMPONENT);
    source.components().values().forEach(definition -> checkFile(definition, globals));
    findings.sort(
        Comparator.comparing(
            Finding::mistake,
            Comparator.comparing(AppMistake::file)
                .thenComparingInt(AppMistake::line)
                .thenComparingInt(AppMistake::column)));
    return findings;
  }

  private static String nameIn(String signature) {
    return signature.replaceFirst("[(.].*", "");
  }

  private void checkFile(Template root, Set<String> globals) {
    Set<String> names = new HashSet<>(globals);
    within(root).map(Template::id).filter(Objects::nonNull).forEach(names::add);
    check(root, names);
  }

  private static Stream<Template> within(Template tag) {
    return Stream.concat(Stream.of(tag), below(tag).flatMap(AppChecker::within));
  }

  private static Stream<Template> below(Template tag) {
    Stream<Template> nested =
        tag.contents()
            .flatMap(
                each -> each instanceof Template.Nested tags ? tags.templates().stream() : null);
    return Stream.concat(tag.children().stream(), nested);
  }

  private void check(Template tag, Set<String> outerNames) {
    Set<String> names = tag.variables().isEmpty() ? outerNames : new HashSet<>(outerNames);
    names.addAll(tag.variables().keySet());
    ComponentType type = vocabulary.types().get(tag.type());
    if (!source.components().containsKey(tag.type()) && !tag.type().equals(Template.COMPONENT)) {
      if (type == null) {
        findings.add(new Finding(source.locate(vocabulary.unknown(tag, source)), true));
      } else {
        checkAttributes(tag, type);
      }
    }
    tag.contents().forEach(content -> checkNames(content, names));
    below(tag).forEach(child -> check(child, names));
  }

  private void checkAttributes(Template tag, ComponentType type) {
    Set<String> properties = new TreeSet<>(vocabulary.common().properties().keySet());
    properties.addAll(type.properties().keySet());
    tag.properties()
        .forEach(
            (name, content) -> {
              boolean known =
                  type.isOpen()
                      || PASSING.matcher(name).matches()
                      || properties.contains(SUFFIX.matcher(name).replaceFirst(""));
              if (!known) {
                warn(content.place(), "<" + tag.type() + "> has no property", name, properties);
              }
            });
    Set<String> events = new TreeSet<>(vocabulary.common().events().keySet());
    events.addAll(type.events().keySet());
    tag.events()
        .forEach(
            (name, content) -> {
              if (!events.contains(name)) {
                warn(content.place(), "<" + tag.type() + "> has no event", name, events);
              }
            });
  }

  private void checkNames(Template.Content content, Set<String> names) {
    if (content instanceof Template.Fields fields) {
      fields.fields().values().forEach(field -> checkNames(field, names));
    } else if (content instanceof Template.Items items) {
      items.items().forEach(item -> checkNames(item, names));
    } else if (content instanceof Template.Code code) {
      code.program()
          .freeNames()
          .forEach(
              (name, offset) -> {
                // Which context values exist depends on where a component is used.
                if (!names.contains(name) && !name.startsWith("$")) {
                  ScriptError.Place place = new ScriptError.Place(code.place().file(), offset);
                  warn(place, "Nothing here is named", name, new TreeSet<>(names));
                }
              });
    }
  }

  private void warn(ScriptError.Place place, String opening, String name, Set<String> known) {
    String cure =
        Spelling.nearest(name, known).map(near -> " Did you mean '" + near + "'?").orElse("");
    String message = opening + " " + Diagnostic.quote(name) + "." + cure;
    findings.add(new Finding(source.locate(new ScriptError(message, place)), false));
  }
}
