package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.HistoryAnswer.ValueChange;
import dev.weft.protocol.Problem;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What people call a grid's rows, columns and values today, and which columns they may see. */
public final class Naming {
  private static final int MAX_VALUE_CHARACTERS = 500;

  private final Table table;
  private final Set<String> hidden;
  private final Function<String, Optional<String>> lastNameOf;
  private final Map<String, String> deletedNames = new HashMap<>();
  private final @Nullable Column title;

  /** {@code lastNameOf} finds what a deleted column was called. */
  public Naming(Table table, Set<String> hidden, Function<String, Optional<String>> lastNameOf) {
    this.table = table;
    this.hidden = hidden;
    this.lastNameOf = lastNameOf;
    List<Column> shown =
        table.columns().stream().filter(column -> shows(column.info().id())).toList();
    title =
        shown.stream().filter(column -> column.type() == ColumnType.TEXT).findFirst().orElse(null);
  }

  boolean shows(String column) {
    return !hidden.contains(column);
  }

  String column(String id) {
    return Problem.quote(
        table.hasColumn(id)
            ? table.column(id).info().name()
            : deletedNames.computeIfAbsent(id, first -> lastNameOf.apply(id).orElse(id)));
  }

  /** A row's position changes and its id is seldom seen, so it goes by its first text if it can. */
  String row(long id) {
    Object text = title == null ? null : title.get(Table.slotOf(id));
    return text == null ? numbered(id) : "row " + Problem.quote(Values.toText(text));
  }

  /** By the number that the unsorted grid shows beside it. */
  private String numbered(long id) {
    return table.hasRow(id)
        ? "row " + (table.order().positionOf(Table.slotOf(id)) + 1)
        : "the row with id " + id;
  }

  String rows(List<Long> ids) {
    return ids.size() == 1 ? row(ids.get(0)) : counted(ids.size(), "row");
  }

  String cell(long row, String column) {
    boolean isTitle = title != null && title.info().id().equals(column);
    return column(column) + " in " + (isTitle ? numbered(row) : row(row));
  }

  ValueChange change(CellSet cell, boolean namesRow) {
    return new ValueChange(
        cell.row(),
        cell.column(),
        namesRow ? cell(cell.row(), cell.column()) : column(cell.column()),
        shortened(cell.was()),
        shortened(cell.value()));
  }

  static String value(JsonNode value) {
    return value.isNumber() || value.isBoolean() ? value.asText() : Problem.quote(textOf(value));
  }

  static boolean isQuotedInFull(CellSet cell) {
    return Stream.of(cell.was(), cell.value())
        .map(Naming::textOf)
        .allMatch(text -> Problem.quote(text).equals("'" + text + "'"));
  }

  static String counted(long count, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
  }

  private static JsonNode shortened(JsonNode value) {
    String text = textOf(value);
    if (text.codePointCount(0, text.length()) <= MAX_VALUE_CHARACTERS) {
      return value;
    }
    return TextNode.valueOf(
        text.substring(0, text.offsetByCodePoints(0, MAX_VALUE_CHARACTERS)) + "…");
  }

  private static String textOf(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "))
        : value.asText();
  }
}
