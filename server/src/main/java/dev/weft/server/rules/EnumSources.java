package dev.weft.server.rules;

import static java.util.Objects.requireNonNull;

import dev.weft.grammar.rules.Call;
import dev.weft.grammar.rules.Name;
import dev.weft.protocol.Problem;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code source} of an enum, in each of the ways that it can be written. */
final class EnumSources {
  static final List<String> GRID_COLUMNS =
      List.of("value_column", "display_column", "filter_column");

  private EnumSources() {}

  /** Unwraps a source that has the JSON form's shape, {@code {"type": …, "value": …}}. */
  static List<Call.Setting> flattened(List<Call.Setting> settings) {
    List<Call.Setting> flat = new ArrayList<>();
    for (Call.Setting setting : settings) {
      if (setting.name().text().equals("source")
          && setting.value() instanceof Call.Mapping mapping
          && isWrapped(mapping)) {
        for (Call.Setting entry : mapping.entries()) {
          if (entry.name().text().equals("value")) {
            flat.add(new Call.Setting(setting.name(), entry.value(), entry.valueSpan()));
          } else if (!entry.name().text().equals("type")) {
            flat.add(entry);
          }
        }
      } else {
        flat.add(setting);
      }
    }
    return flat;
  }

  static @Nullable String fault(Object source) {
    if (!(source instanceof Call.Mapping mapping)) {
      return source instanceof String
          ? null
          : "source takes a mapping, as in {\"a\": \"Active\"}, or a grid's name in quotes.";
    }
    Set<String> seen = new HashSet<>();
    for (Call.Setting entry : mapping.entries()) {
      String key = Problem.quote(entry.name().text());
      if (entry.value() instanceof Call.Mapping
          || entry.value().toString().length() > Option.MAX_TEXT) {
        return "the label of %s must be text of at most %d characters."
            .formatted(key, Option.MAX_TEXT);
      }
      if (!seen.add(entry.name().text())) {
        return "the mapping has " + key + " twice. Remove one.";
      }
    }
    return null;
  }

  /** Builds a mapping's labels once, so that all the rules that use a preset share them. */
  static Settings indexed(Settings checked) {
    if (!(checked.value("source") instanceof Call.Mapping mapping)) {
      return checked;
    }
    Map<String, String> labels = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(entry -> labels.put(entry.name().text(), Values.toText(entry.value())));
    return checked.replacing("source", new EnumSource.Mapped(labels));
  }

  /** The settings have a source, and have been {@link #indexed}. */
  static EnumSource of(Settings settings, Mistakes mistakes) {
    Name grid = settings.name("source");
    if (grid == null) {
      return mapped(settings, mistakes);
    }
    Name values = settings.name("value_column");
    if (values == null) {
      mistakes.add(
          grid.span(), "a grid as the source needs its column of values. Add value_column=\"…\".");
      values = grid;
    }
    Name filter = settings.name("filter_column");
    if ((filter != null) != settings.has("depends_on")) {
      mistakes.add(
          grid.span(),
          "depends_on (a column here) and filter_column (a column of the source) work as a pair. Give both.");
    }
    return new GridSource(
        grid, values, Objects.requireNonNullElse(settings.name("display_column"), values), filter);
  }

  private static EnumSource mapped(Settings settings, Mistakes mistakes) {
    for (String option : Stream.concat(GRID_COLUMNS.stream(), Stream.of("depends_on")).toList()) {
      Name needless = settings.name(option);
      if (needless != null) {
        mistakes.add(
            needless.span(), option + " needs a grid as the source. Remove it, or name a grid.");
      }
    }
    return (EnumSource) requireNonNull(settings.value("source"));
  }

  private static boolean isWrapped(Call.Mapping mapping) {
    Map<String, Object> fields = new HashMap<>();
    mapping.entries().forEach(entry -> fields.put(entry.name().text(), entry.value()));
    Object value = fields.get("value");
    return value instanceof Call.Mapping
        ? "mapping".equals(fields.get("type"))
        : value != null && "datagrid".equals(fields.get("type"));
  }
}
