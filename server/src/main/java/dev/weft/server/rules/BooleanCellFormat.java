package dev.weft.server.rules;

import dev.weft.server.table.Values;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows words for true, false and empty. It also takes 1 and 0, as numbers or as text. */
record BooleanCellFormat(String whenTrue, String whenFalse, String whenEmpty)
    implements CellFormat {
  static final List<Option> OPTIONS =
      List.of(
          Option.text("true_value", "What true shows", "Yes", "✓"),
          Option.text("false_value", "What false shows", "No", "✗"),
          Option.text("null_value", "What an empty cell shows", "-"));

  static CellFormat of(Settings settings) {
    return new BooleanCellFormat(
        settings.text("true_value", "true"),
        settings.text("false_value", "false"),
        settings.text("null_value", ""));
  }

  @Override
  public String show(@Nullable Object value, GridLookup grids) {
    return switch (Values.toText(value).toLowerCase(Locale.ROOT)) {
      case "true", "1" -> whenTrue;
      case "false", "0" -> whenFalse;
      case "" -> whenEmpty;
      default -> CANNOT;
    };
  }
}
