package dev.weft.server.rules;

import dev.weft.grammar.rules.Name;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Dropdown;
import dev.weft.protocol.Dropdown.DropdownChoice;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shows a label for each value, and lists the values for a dropdown.
 *
 * @param parentColumn the column that narrows the choices, or {@link ColumnNames#MISSING}
 */
record EnumCellFormat(
    EnumSource source,
    String unknownLabel,
    @Nullable String emptyLabel,
    String orderBy,
    int parentColumn)
    implements CellFormat {
  static final List<Option> OPTIONS =
      List.of(
          new Option(
              "source", "A mapping, or another grid's name", List.of("{"), EnumSources::fault),
          Option.text("value_column", "The source grid's column of values"),
          Option.text("display_column", "The source grid's column of labels"),
          Option.text("default", "The label of an unknown value", "?"),
          Option.flag("allow_empty", "Whether the dropdown can clear the cell"),
          Option.text("empty_label", "The label of that choice", "None"),
          Option.oneOf("order_by", "The dropdown's order", "source", "display", "value"),
          Option.text("depends_on", "A column here that narrows the choices"),
          Option.text("filter_column", "The source grid's column that must match it"));

  private record Candidate(Object value, String label, String foldedLabel) {}

  static CellFormat of(Settings settings, ColumnNames columns, Mistakes mistakes) {
    Name parent = settings.name("depends_on");
    return new EnumCellFormat(
        EnumSources.of(settings, mistakes),
        settings.text("default", ""),
        settings.flag("allow_empty", true) ? settings.text("empty_label", "-- Select --") : null,
        settings.text("order_by", "source"),
        parent == null ? ColumnNames.MISSING : columns.find(parent, mistakes));
  }

  @Override
  public @Nullable String show(@Nullable Object value, GridLookup grids) {
    if (value instanceof List<?> items) {
      return items.stream()
          .map(item -> label(item, grids))
          .filter(label -> !label.isEmpty())
          .collect(Collectors.joining(", "));
    }
    return value == null ? null : label(value, grids);
  }

  Dropdown dropdown(Cursor at, GridLookup grids, String search, int limit) {
    Object parent = parentColumn < 0 ? null : at.table().column(parentColumn).get(at.slot());
    return dropdown(at.table().column(at.column()).type(), parent, grids, search, limit);
  }

  Dropdown dropdown(
      ColumnType type, @Nullable Object parent, GridLookup grids, String search, int limit) {
    String wanted = Text.fold(search);
    List<Candidate> found = new ArrayList<>();
    for (EnumSource.Entry entry : source.entries(parent, grids)) {
      String text = Values.toText(entry.value());
      String folded = Text.fold(entry.label());
      Object value = typed(text, type);
      if (value != null && (folded.contains(wanted) || Text.fold(text).contains(wanted))) {
        found.add(new Candidate(value, entry.label(), folded));
      }
    }
    if (orderBy.equals("display")) {
      found.sort(Comparator.comparing(Candidate::foldedLabel));
    } else if (orderBy.equals("value")) {
      found.sort(
          Keys.isText(type)
              ? Comparator.comparing(candidate -> Text.fold(candidate.value().toString()))
              : Comparator.comparingLong(candidate -> Keys.of(candidate.value())));
    }
    List<DropdownChoice> choices =
        found.stream()
            .limit(Math.max(0, limit))
            .map(one -> new DropdownChoice(Values.toJson(one.value()), one.label()))
            .toList();
    return new Dropdown(choices, found.size(), emptyLabel);
  }

  private String label(Object value, GridLookup grids) {
    return Objects.requireNonNullElse(source.labelOf(value, grids), unknownLabel);
  }

  /** The value of this type that has this text, or null if the column could not hold one. */
  private static @Nullable Object typed(String text, ColumnType type) {
    Object value;
    try {
      value =
          switch (type) {
            case TEXT, CHOICE, LIST -> text;
            case INTEGER -> Long.valueOf(text);
            case NUMBER -> Double.isFinite(Double.parseDouble(text)) ? Double.valueOf(text) : null;
            case BOOLEAN -> Boolean.valueOf(text);
            case DATE -> LocalDate.parse(text);
            case DATETIME -> LocalDateTime.parse(text);
          };
    } catch (NumberFormatException | DateTimeParseException otherType) {
      return null;
    }
    return !text.isEmpty() && Values.toText(value).equalsIgnoreCase(text) ? value : null;
  }
}
