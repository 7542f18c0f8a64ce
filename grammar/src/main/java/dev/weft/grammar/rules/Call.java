package dev.weft.grammar.rules;

import dev.weft.grammar.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code style(…)}, {@code format("preset", …)} or {@code format.type(…)}. */
public record Call(@Nullable Name preset, @Nullable Name type, List<Setting> settings, Span span) {
  /** An option, or an entry of a mapping. The value is a literal's value or a {@link Mapping}. */
  public record Setting(Name name, Object value, Span valueSpan) {}

  public record Mapping(List<Setting> entries) {}
}
