package dev.weft.server.rules;

import static java.util.Objects.requireNonNull;

import dev.weft.grammar.rules.Call;
import dev.weft.grammar.rules.Name;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formatter with its options checked, before it meets a grid. A format preset is one. */
record FormatSpec(FormatType type, Settings settings) {
  /** Gives null if the call has a mistake, once that is reported. */
  static @Nullable FormatSpec of(Call call, Presets presets, Mistakes mistakes) {
    int before = mistakes.count();
    FormatSpec base = baseOf(call, presets, mistakes);
    if (base == null) {
      return null;
    }
    String owner = "format." + base.type.word();
    List<Call.Setting> given =
        base.type == FormatType.ENUM ? EnumSources.flattened(call.settings()) : call.settings();
    Settings settings =
        EnumSources.indexed(Settings.check(owner, given, base.type.options(), mistakes))
            .over(base.settings, call.span());
    for (String name : base.type.required()) {
      if (!settings.has(name) && mistakes.count() == before) {
        mistakes.add(call.span(), "%s needs the option %s. Add %s=….".formatted(owner, name, name));
      }
    }
    return mistakes.count() == before ? new FormatSpec(base.type, settings) : null;
  }

  private static @Nullable FormatSpec baseOf(Call call, Presets presets, Mistakes mistakes) {
    Name preset = call.preset();
    if (preset != null) {
      FormatSpec found = presets.formats().get(preset.text());
      if (found == null) {
        mistakes.unknown("format preset", preset, presets.formats().keySet());
      }
      return found;
    }
    Name word = requireNonNull(call.type());
    Optional<FormatType> type = FormatType.named(word.text());
    if (type.isEmpty()) {
      mistakes.unknown(
          "formatter", word, Stream.of(FormatType.values()).map(FormatType::word).toList());
    }
    return type.map(found -> new FormatSpec(found, Settings.NONE)).orElse(null);
  }
}
