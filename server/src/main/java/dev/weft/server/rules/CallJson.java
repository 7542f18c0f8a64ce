package dev.weft.server.rules;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.grammar.Span;
import dev.weft.grammar.rules.Call;
import dev.weft.grammar.rules.Name;
import dev.weft.protocol.Problem;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between calls and the {@code style} and {@code formatter} objects of the JSON form. */
final class CallJson {
  private static final Pattern WORD = Pattern.compile("[a-zA-Z_]\\w*");

  private CallJson() {}

  /** CSS spellings, such as {@code background-color}, are taken too. */
  static Call style(Map<String, JsonNode> fields, String path) {
    Name preset = name(fields, "preset", path);
    List<Call.Setting> settings = new ArrayList<>();
    fields.forEach(
        (key, json) -> {
          String option = key.replace('-', '_');
          String at = path + "." + option;
          switch (option) {
            case "preset" -> {}
            case "font_weight" ->
                settings.add(setting("bold", choice(json, at, "normal", "bold").equals("bold")));
            case "font_style" ->
                settings.add(
                    setting("italic", choice(json, at, "normal", "italic").equals("italic")));
            case "text_decoration" -> {
              String lines =
                  choice(json, at, "none", "underline", "line-through", "underline line-through");
              if (!lines.equals("line-through")) {
                settings.add(setting("underline", lines.contains("underline")));
              }
              if (lines.contains("line-through")) {
                settings.add(setting("strikethrough", true));
              }
            }
            default -> settings.add(setting(word(option, path), RulesJson.literal(json, at)));
          }
        });
    if (preset == null && settings.isEmpty()) {
      throw RulesJson.wrong(path, "a style needs a preset or at least one property.");
    }
    return new Call(preset, null, settings, Span.START);
  }

  static Call format(Map<String, JsonNode> fields, String path) {
    Name preset = name(fields, "preset", path);
    Name type = preset == null ? name(fields, "type", path) : null;
    if (preset == null) {
      if (type == null) {
        throw RulesJson.wrong(path, "a formatter needs a preset or a type.");
      }
      word(type.text(), path);
    }
    List<Call.Setting> settings = new ArrayList<>();
    fields.forEach(
        (key, json) -> {
          if (!key.equals("preset") && !key.equals("type")) {
            settings.add(setting(word(key, path), value(json, path + "." + key)));
          }
        });
    List<Call.Setting> flat = EnumSources.flattened(settings);
    flat.forEach(setting -> word(setting.name().text(), path + ".source"));
    // A bare mapping that looks like a wrapped source has to stay in its wrapper.
    boolean ambiguous = !EnumSources.flattened(flat).equals(flat);
    return new Call(preset, type, ambiguous ? settings : flat, Span.START);
  }

  static Map<String, JsonNode> styleFields(Call call) {
    ObjectNode fields = start(call);
    Settings settings = Settings.unchecked(call.settings());
    for (Call.Setting setting : call.settings()) {
      String option = setting.name().text();
      boolean on = settings.flag(option, false);
      switch (option) {
        case "bold" -> fields.put("font_weight", on ? "bold" : "normal");
        case "italic" -> fields.put("font_style", on ? "italic" : "normal");
        case "underline", "strikethrough" -> {
          String lines =
              Styles.decoration(
                  settings.flag("underline", false), settings.flag("strikethrough", false));
          fields.put("text_decoration", lines.isEmpty() ? "none" : lines);
        }
        default -> fields.set(option, json(setting.value()));
      }
    }
    return RulesJson.fieldsOf(fields);
  }

  static Map<String, JsonNode> formatFields(Call call) {
    ObjectNode fields = start(call);
    EnumSources.flattened(call.settings())
        .forEach(setting -> fields.set(setting.name().text(), json(setting.value())));
    JsonNode source = fields.get("source");
    if (source != null) {
      ObjectNode wrapped =
          fields.putObject("source").put("type", source.isObject() ? "mapping" : "datagrid");
      wrapped.set("value", source);
      for (String option : EnumSources.GRID_COLUMNS) {
        if (fields.has(option)) {
          wrapped.set(option, fields.remove(option));
        }
      }
    }
    return RulesJson.fieldsOf(fields);
  }

  private static ObjectNode start(Call call) {
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    if (call.preset() != null) {
      fields.put("preset", call.preset().text());
    }
    if (call.type() != null) {
      fields.put("type", call.type().text());
    }
    return fields;
  }

  private static JsonNode json(Object value) {
    if (!(value instanceof Call.Mapping mapping)) {
      return Values.toJson(value);
    }
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    mapping.entries().forEach(entry -> object.set(entry.name().text(), json(entry.value())));
    return object;
  }

  private static Object value(JsonNode json, String path) {
    if (!json.isObject()) {
      return RulesJson.literal(json, path);
    }
    return new Call.Mapping(
        json.properties().stream()
            .map(field -> setting(field.getKey(), value(field.getValue(), path)))
            .toList());
  }

  private static Call.Setting setting(String name, Object value) {
    return new Call.Setting(new Name(name, Span.START), value, Span.START);
  }

  private static @Nullable Name name(Map<String, JsonNode> fields, String key, String path) {
    JsonNode json = fields.get(key);
    if (json != null && !json.isTextual()) {
      throw RulesJson.wrong(path + "." + key, "expected text.");
    }
    return json == null ? null : new Name(json.textValue(), Span.START);
  }

  /**
   * Names are written into the text unquoted, so they must not be able to carry more than a name.
   */
  private static String word(String name, String path) {
    if (!WORD.matcher(name).matches()) {
      throw RulesJson.wrong(path, Problem.quote(name) + " is not the name of an option or a type.");
    }
    return name;
  }

  private static String choice(JsonNode json, String path, String... choices) {
    String text = json.asText();
    if (!List.of(choices).contains(text)) {
      throw RulesJson.wrong(
          path,
          "it cannot be " + Problem.quote(text) + "." + Mistakes.cure(text, List.of(choices)));
    }
    return text;
  }
}
