package dev.weft.server.rules;

import dev.weft.grammar.rules.RulesPrinter;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where an enum's values and labels come from. Values are matched by their plain text. */
interface EnumSource {
  record Entry(Object value, String label) {}

  /** Null for an unknown value, and {@link CellFormat#CANNOT} if the source itself has gone. */
  @Nullable String labelOf(Object value, GridLookup grids);

  /** In the source's order. With a parent, only those whose filter column holds it. */
  List<Entry> entries(@Nullable Object parent, GridLookup grids);

  record Mapped(Map<String, String> labels) implements EnumSource {
    @Override
    public @Nullable String labelOf(Object value, GridLookup grids) {
      String label = labels.get(Values.toText(value));
      return label == null && value instanceof Boolean
          ? labels.get(RulesPrinter.literal(value))
          : label;
    }

    @Override
    public List<Entry> entries(@Nullable Object parent, GridLookup grids) {
      return labels.entrySet().stream()
          .map(entry -> new Entry(entry.getKey(), entry.getValue()))
          .toList();
    }
  }
}
