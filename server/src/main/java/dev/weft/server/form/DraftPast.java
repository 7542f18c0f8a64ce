package dev.weft.server.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.DraftCommand.FieldValue;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.HistoryAnswer.ComparedColumn;
import dev.weft.protocol.HistoryAnswer.ComparedRow;
import dev.weft.protocol.HistoryAnswer.ComparisonAnswer;
import dev.weft.protocol.HistoryAnswer.Difference;
import dev.weft.protocol.HistoryAnswer.DifferenceCounts;
import dev.weft.protocol.HistoryRead.ReadComparison;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.protocol.Window;
import dev.weft.server.table.Digests;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares and restores drafts. A draft's past is shown as a table with a row for each field, so
 * that the same reads, commands and page serve a grid and a form.
 */
public final class DraftPast {
  static final String VALUE_COLUMN = "value";

  /** Few enough bits for a browser's numbers, and enough that no two fields of a form collide. */
  private static final int ID_HEX_DIGITS = 12;

  private static final List<ComparedColumn> COLUMNS =
      List.of(
          new ComparedColumn(new ColumnInfo("field", "Field", ColumnType.TEXT), null, null),
          new ComparedColumn(new ColumnInfo(VALUE_COLUMN, "Value", ColumnType.TEXT), null, null));

  private DraftPast() {}

  /** The id of a field's row, which is the same at every moment. */
  public static long rowOf(String path) {
    return 1 + Long.parseLong(Digests.name(path.getBytes(UTF_8)), 0, ID_HEX_DIGITS, 16);
  }

  /** With {@code rows}, only those fields go back. */
  public static DraftEvent.DraftRestored restore(
      Draft now, Draft then, @Nullable List<Long> rows, long timeMillis) {
    if (now.complete()) {
      throw new Refusal(Code.CONFLICT, "This form has been submitted, and is complete.");
    }
    DraftDecider.requireNoClaim(now, timeMillis);
    if (rows != null && rows.isEmpty()) {
      throw Refusal.invalid("The command names no rows.");
    }
    Set<Long> chosen = rows == null ? null : new HashSet<>(rows);
    Predicate<FieldValue> goesBack =
        field -> chosen == null || chosen.contains(rowOf(field.path()));
    List<FieldValue> fields =
        Stream.concat(fieldsOf(now).filter(goesBack.negate()), fieldsOf(then).filter(goesBack))
            .toList();
    DraftDecider.requireRoom(Draft.EMPTY, fields);
    return new DraftEvent.DraftRestored(then.seq(), rows, fields);
  }

  public static ComparisonAnswer compare(Draft from, Draft to, ReadComparison read, long seq) {
    Map<String, JsonNode> before = valuesOf(from);
    Map<String, JsonNode> after = valuesOf(to);
    Set<String> paths = new TreeSet<>(before.keySet());
    paths.addAll(after.keySet());
    List<ComparedRow> rows =
        paths.stream()
            .map(path -> compared(path, before.get(path), after.get(path)))
            .filter(row -> row.difference() != null || !Boolean.TRUE.equals(read.changedOnly()))
            .toList();
    int changed = count(rows, Difference.CHANGED);
    Window window = requireNonNullElse(read.window(), Window.FIRST);
    return new ComparisonAnswer(
        seq,
        COLUMNS,
        new DifferenceCounts(
            count(rows, Difference.ADDED),
            count(rows, Difference.REMOVED),
            0,
            changed,
            changed,
            false),
        rows.size(),
        indexOf(rows, row -> Objects.equals(row.row().id(), read.row()))
            .or(() -> indexOf(rows, row -> row.difference() != null))
            .orElse(null),
        rows.stream().skip(window.offset()).limit(window.limit()).toList());
  }

  /** A field may hold any JSON, and a cell only text. */
  static JsonNode asCell(JsonNode value) {
    if (value.isNull() || (value.isTextual() && value.textValue().isEmpty())) {
      return NullNode.getInstance();
    }
    return value.isTextual() ? value : TextNode.valueOf(value.toString());
  }

  static String nameOf(String path) {
    return path.isEmpty() ? "the whole form" : Pointers.pathOf(path);
  }

  private static ComparedRow compared(
      String path, @Nullable JsonNode was, @Nullable JsonNode value) {
    Row row =
        new Row(
            rowOf(path),
            List.of(TextNode.valueOf(nameOf(path)), value != null ? value : requireNonNull(was)));
    if (was == null || value == null) {
      return new ComparedRow(row, was == null ? Difference.ADDED : Difference.REMOVED, Map.of());
    }
    return was.equals(value)
        ? new ComparedRow(row, null, Map.of())
        : new ComparedRow(row, Difference.CHANGED, Map.of(VALUE_COLUMN, was));
  }

  private static Stream<FieldValue> fieldsOf(Draft draft) {
    return draft.entries().stream().map(Draft.Entry::field);
  }

  private static Map<String, JsonNode> valuesOf(Draft draft) {
    Map<String, JsonNode> values = new HashMap<>();
    fieldsOf(draft).forEach(field -> values.put(field.path(), asCell(field.value())));
    return values;
  }

  private static int count(List<ComparedRow> rows, Difference difference) {
    return (int) rows.stream().filter(row -> row.difference() == difference).count();
  }

  private static Optional<Integer> indexOf(List<ComparedRow> rows, Predicate<ComparedRow> test) {
    return IntStream.range(0, rows.size())
        .filter(index -> test.test(rows.get(index)))
        .boxed()
        .findFirst();
  }
}
