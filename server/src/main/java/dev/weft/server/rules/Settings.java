package dev.weft.server.rules;

import dev.weft.grammar.Span;
import dev.weft.grammar.rules.Call;
import dev.weft.grammar.rules.Name;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of one call that passed their checks. */
record Settings(Map<String, Call.Setting> byName) {
  static final Settings NONE = new Settings(Map.of());

  /** Reports, and leaves out, each option that is unknown, repeated or wrong. */
  static Settings check(
      String owner, List<Call.Setting> given, List<Option> known, Mistakes mistakes) {
    Map<String, Call.Setting> byName = new LinkedHashMap<>();
    for (Call.Setting setting : given) {
      String name = setting.name().text();
      Optional<Option> option = known.stream().filter(o -> o.name().equals(name)).findFirst();
      if (option.isEmpty()) {
        mistakes.unknown(
            "option of " + owner, setting.name(), known.stream().map(Option::name).toList());
        continue;
      }
      String fault = option.get().fault().apply(setting.value());
      if (fault != null) {
        mistakes.add(setting.valueSpan(), fault);
      } else if (byName.putIfAbsent(name, setting) != null) {
        mistakes.add(setting.name().span(), name + " is given twice. Remove one.");
      }
    }
    return new Settings(byName);
  }

  /** For reading a call whose meaning is of no concern. */
  static Settings unchecked(List<Call.Setting> given) {
    Map<String, Call.Setting> byName = new LinkedHashMap<>();
    given.forEach(setting -> byName.put(setting.name().text(), setting));
    return new Settings(byName);
  }

  /** These over a preset's. A mistake in what the preset gives is shown where it is used. */
  Settings over(Settings preset, Span usedAt) {
    Map<String, Call.Setting> merged = new LinkedHashMap<>();
    preset.byName.forEach(
        (name, setting) ->
            merged.put(name, new Call.Setting(new Name(name, usedAt), setting.value(), usedAt)));
    merged.putAll(byName);
    return new Settings(merged);
  }

  Settings replacing(String name, Object value) {
    Map<String, Call.Setting> changed = new LinkedHashMap<>(byName);
    changed.computeIfPresent(
        name, (key, old) -> new Call.Setting(old.name(), value, old.valueSpan()));
    return new Settings(changed);
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  @Nullable Object value(String name) {
    Call.Setting setting = byName.get(name);
    return setting == null ? null : setting.value();
  }

  /** A text option that names something, with its place. */
  @Nullable Name name(String name) {
    Call.Setting setting = byName.get(name);
    return setting != null && setting.value() instanceof String text
        ? new Name(text, setting.valueSpan())
        : null;
  }

  String text(String name, String otherwise) {
    return value(name) instanceof String text ? text : otherwise;
  }

  double number(String name, double otherwise) {
    return value(name) instanceof Double number ? number : otherwise;
  }

  boolean flag(String name, boolean otherwise) {
    return value(name) instanceof Boolean flag ? flag : otherwise;
  }
}
