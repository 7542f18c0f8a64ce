package dev.weft.server.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Display;
import dev.weft.protocol.Json;
import dev.weft.protocol.RulesDocument;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/formatting.md. */
class ManualTest {
  private static final String MANUAL = manual();
  private static final Table GRID = exampleGrid();

  @Test
  void conditionsKeepTheRowsListed() {
    for (List<String> example : rowsOf("Condition | Rows")) {
      RowFilter filter = Filters.compile(example.get(0), GRID.infos());
      String kept =
          IntStream.range(0, GRID.rowCount())
              .filter(slot -> filter.test(GRID, slot))
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(", "));
      assertThat(kept.isEmpty() ? "none" : kept).as(example.get(0)).isEqualTo(example.get(1));
    }
  }

  @Test
  void formatsShowWhatIsListed() {
    for (List<String> example : rowsOf("Format | Value | Shows")) {
      String text = example.get(1);
      ColumnType type =
          Stream.of(ColumnType.NUMBER, ColumnType.BOOLEAN, ColumnType.DATE, ColumnType.DATETIME)
              .filter(one -> fits(one, text))
              .findFirst()
              .orElse(ColumnType.TEXT);
      Table table = Samples.table("v:" + type.wireName(), new Object[] {value(type, text)});
      Rules rules = Rules.compile("column v:\n " + example.get(0), table.infos(), Presets.BUILT_IN);
      assertThat(Samples.shown(rules, table, GridLookup.NONE, 0, "text"))
          .as(example.get(0))
          .containsExactly(example.get(2));
    }
  }

  @Test
  void stylesGiveTheCssListed() {
    for (List<String> example : rowsOf("Style | CSS")) {
      assertThat(css(painter("row 0:\n " + example.get(0)).cell(0, 0))).isEqualTo(example.get(1));
    }
  }

  @Test
  void theFirstRulesGiveTheCellsListed() {
    Painter painter = painter(blocks("rules").get(0));
    for (List<String> example : rowsOf("Cell of `amount` in row | Text | CSS")) {
      Display display = painter.cell(Integer.parseInt(example.get(0)), 1);
      assertThat(List.of(Objects.toString(display.text(), ""), css(display)))
          .isEqualTo(example.subList(1, 3));
    }
  }

  @Test
  void allRulesCompileAndTheLastHaveTheJsonShown() {
    List<String> all = blocks("rules");
    all.forEach(ManualTest::painter);
    RulesDocument document = Json.read(blocks("json").get(0).getBytes(UTF_8), RulesDocument.class);
    assertThat(RulesJson.toText(document)).isEqualTo(all.get(all.size() - 1));
    Presets presets =
        Presets.of(Json.read(blocks("json").get(1).getBytes(UTF_8), WorkspacePresets.class));
    assertThat(Rules.checkWithoutGrid("row 0:\n style('overdue') format('GBP')", presets))
        .isEmpty();
  }

  @Test
  void theWrongRulesGetTheMessagesShown() {
    assertThatThrownBy(() -> painter(blocks("text").get(0)))
        .hasMessage(blocks("text").get(1).strip());
  }

  private static Painter painter(String source) {
    return Rules.compile(source, GRID.infos(), Presets.BUILT_IN).painter(GRID, GridLookup.NONE);
  }

  private static String css(Display display) {
    Map<String, String> style = Objects.requireNonNullElse(display.style(), Map.of());
    return style.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining("; "));
  }

  private static List<String> blocks(String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(MANUAL)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The rows of every table with this header. */
  private static List<List<String>> rowsOf(String header) {
    List<List<String>> rows =
        Pattern.compile(Pattern.quote("| " + header + " |\n") + ".*\n((?:\\|.*\n)+)")
            .matcher(MANUAL)
            .results()
            .flatMap(table -> table.group(1).lines())
            .map(
                line ->
                    Stream.of(line.substring(1, line.length() - 1).split("\\|", -1))
                        .map(cell -> cell.strip().replace("`", ""))
                        .toList())
            .toList();
    assertThat(rows).as(header).isNotEmpty();
    return rows;
  }

  private static Table exampleGrid() {
    String columns =
        "item: text, amount: number, unit price: integer, status: choice, due: date, tags: list";
    List<ColumnInfo> infos = Samples.table(columns).infos();
    return Samples.table(
        columns,
        rowsOf("Row | " + columns.replace(", ", " | ")).stream()
            .map(
                row ->
                    IntStream.range(0, infos.size())
                        .mapToObj(i -> value(infos.get(i).type(), row.get(i + 1)))
                        .toArray())
            .toArray(Object[][]::new));
  }

  private static boolean fits(ColumnType type, String text) {
    return switch (type) {
      case NUMBER -> text.matches("-?[\\d.]+");
      case BOOLEAN -> text.matches("true|false");
      case DATE -> text.matches("[\\d-]{10}");
      default -> text.matches("[\\d-]{10}T.*");
    };
  }

  private static Object value(ColumnType type, String text) {
    if (text.isEmpty()) {
      return null;
    }
    return switch (type) {
      case TEXT, CHOICE -> text;
      case INTEGER -> Long.valueOf(text);
      case NUMBER -> Double.valueOf(text);
      case BOOLEAN -> Boolean.valueOf(text);
      case DATE -> LocalDate.parse(text);
      case DATETIME -> LocalDateTime.parse(text);
      case LIST -> List.of(text.split(", ", -1));
    };
  }

  private static String manual() {
    try {
      return Files.readString(Path.of("../docs/formatting.md"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
