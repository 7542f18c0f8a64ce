package dev.weft.server.rules;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formatters and their options. A new one is a constant here and a case in {@link #create}. */
enum FormatType {
  NUMBER("Numbers, money and percentages"),
  DATE("Dates and times"),
  BOOLEAN("Words for true and false"),
  TEXT("Letter case and length"),
  ENUM("Labels from a mapping or another grid"),
  CONSTANT("The same text whatever the value");

  private final String help;

  FormatType(String help) {
    this.help = help;
  }

  static Optional<FormatType> named(@Nullable String name) {
    return Stream.of(values()).filter(type -> type.word().equals(name)).findFirst();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String help() {
    return help;
  }

  List<Option> options() {
    return switch (this) {
      case NUMBER -> NumberCellFormat.OPTIONS;
      case DATE -> DateCellFormat.OPTIONS;
      case BOOLEAN -> BooleanCellFormat.OPTIONS;
      case TEXT -> TextCellFormat.OPTIONS;
      case ENUM -> EnumCellFormat.OPTIONS;
      case CONSTANT -> List.of(Option.text("value", "What to show", "-"));
    };
  }

  /** The options that have no default. */
  List<String> required() {
    return switch (this) {
      case ENUM -> List.of("source");
      case CONSTANT -> List.of("value");
      default -> List.of();
    };
  }

  CellFormat create(Settings settings, ColumnNames columns, Mistakes mistakes) {
    return switch (this) {
      case NUMBER -> NumberCellFormat.of(settings);
      case DATE -> DateCellFormat.of(settings);
      case BOOLEAN -> BooleanCellFormat.of(settings);
      case TEXT -> TextCellFormat.of(settings);
      case ENUM -> EnumCellFormat.of(settings, columns, mistakes);
      case CONSTANT -> (value, grids) -> settings.text("value", "");
    };
  }
}
