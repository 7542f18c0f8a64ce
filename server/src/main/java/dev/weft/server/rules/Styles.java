package dev.weft.server.rules;

import dev.weft.grammar.rules.Call;
import dev.weft.grammar.rules.Name;
import dev.weft.protocol.Problem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns {@code style(…)} into CSS. Nothing that is not a plain colour or length gets through. */
final class Styles {
  private static final Pattern LENGTH =
      Pattern.compile(
          "(\\d{1,4}(\\.\\d{1,8})?|\\.\\d{1,8})(px|pt|pc|in|cm|mm|em|rem|ex|ch|vw|vh|%)");

  static final List<Option> OPTIONS =
      List.of(
          color("color", "The colour of the text"),
          color("background_color", "The colour of the cell"),
          Option.flag("bold", "Heavier letters"),
          Option.flag("italic", "Slanted letters"),
          Option.flag("underline", "A line under the text"),
          Option.flag("strikethrough", "A line through the text"),
          Option.checkedText(
              "font_size",
              "The size of the letters",
              List.of("12px", "16px", "0.9em", "1.2em"),
              text ->
                  LENGTH.matcher(text).matches() || Colors.isVariable(text)
                      ? null
                      : Problem.quote(text)
                          + " is not a size. Write one like \"12px\" or \"0.9em\"."));

  private Styles() {}

  /** The preset's properties, less those that the options replace or turn off. */
  static Map<String, String> compile(Call call, Presets presets, Mistakes mistakes) {
    Map<String, String> css = new LinkedHashMap<>();
    Name preset = call.preset();
    if (preset != null) {
      Map<String, String> base = presets.styles().get(preset.text());
      if (base == null) {
        mistakes.unknown("style preset", preset, presets.styles().keySet());
      } else {
        css.putAll(base);
      }
    }
    Settings settings = Settings.check("style", call.settings(), OPTIONS, mistakes);
    for (String name : List.of("background_color", "color", "font_size")) {
      if (settings.has(name)) {
        css.put(name.replace('_', '-'), settings.text(name, ""));
      }
    }
    if (settings.has("bold")) {
      css.put("font-weight", settings.flag("bold", false) ? "bold" : "");
    }
    if (settings.has("italic")) {
      css.put("font-style", settings.flag("italic", false) ? "italic" : "");
    }
    if (settings.has("underline") || settings.has("strikethrough")) {
      css.put(
          "text-decoration",
          decoration(settings.flag("underline", false), settings.flag("strikethrough", false)));
    }
    css.values().removeIf(String::isEmpty);
    return Collections.unmodifiableMap(css);
  }

  static String decoration(boolean underline, boolean strikethrough) {
    return ((underline ? "underline" : "") + (strikethrough ? " line-through" : "")).strip();
  }

  private static Option color(String name, String help) {
    return Option.checkedText(name, help, Colors.suggested(), Colors::fault);
  }
}
