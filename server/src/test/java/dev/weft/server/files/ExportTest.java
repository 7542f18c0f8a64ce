package dev.weft.server.files;

import static dev.weft.server.files.Imports.cells;
import static dev.weft.server.files.Imports.export;
import static dev.weft.server.files.Imports.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.server.files.write.CellLooks.Emphasis;
import dev.weft.server.files.write.CellLooks.Look;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Values;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
  private static final List<String> AWKWARD =
      List.of(
          "=1",
          "'",
          "-",
          "\"",
          ",",
          ";",
          "|",
          "\r",
          "\n",
          "\t",
          " ",
          "_x0041",
          "_",
          "<&>",
          "\001",
          "007",
          "[",
          "😀",
          "true",
          "2024-01-01");

  private static Object awkwardValue(Random random, ColumnType type) {
    String text =
        random
            .ints(1 + random.nextInt(3), 0, AWKWARD.size())
            .mapToObj(AWKWARD::get)
            .collect(Collectors.joining());
    LocalDate day =
        LocalDate.of(1, 1, 1)
            .plusDays(
                random.nextBoolean() ? random.nextInt(3_652_000) : 693_590 + random.nextInt(70));
    return switch (type) {
      case TEXT, CHOICE -> text;
      case LIST -> List.of(text, "b");
      case NUMBER -> (Object) Math.scalb(random.nextDouble() - 0.5, random.nextInt(400) - 200);
      case INTEGER -> (Object) (random.nextLong() % Values.MAX_INTEGER);
      case BOOLEAN -> (Object) random.nextBoolean();
      case DATE -> day;
      case DATETIME -> day.atStartOfDay().plusNanos(random.nextInt(86_400_000) * 1_000_000L);
    };
  }

  private static Table awkwardTable(Random random, ColumnType... types) {
    TableBuilder builder = new TableBuilder(Tables.columns(types));
    for (int rows = random.nextInt(30); rows > 0; rows--) {
      boolean empty = random.nextInt(6) == 0;
      boolean plain = random.nextBoolean();
      builder.addRow(
          Stream.of(types)
              .map(type -> plain ? Tables.randomValue(random, type) : awkwardValue(random, type))
              .map(value -> empty ? null : value)
              .toArray());
    }
    return builder.build();
  }

  private static Table oneColumn(ColumnType type, Stream<?> values) {
    TableBuilder builder = new TableBuilder(Tables.columns(type));
    values.forEach(value -> builder.addRow(new Object[] {value}));
    return builder.build();
  }

  @Property(seed = "11", tries = 60)
  void xlsxAndArrowRoundTripExactly(@ForAll long seed) throws IOException {
    Table table = awkwardTable(new Random(seed), ColumnType.values());
    for (ExportFormat format : List.of(ExportFormat.XLSX, ExportFormat.ARROW)) {
      Table copy = read(export(format, table)).table();
      assertThat(copy.infos()).as(format.name()).isEqualTo(table.infos());
      for (int column = 0; column < table.columns().size(); column++) {
        assertThat(cells(copy, column)).as(format.name()).isEqualTo(cells(table, column));
      }
    }
  }

  @Property(seed = "12", tries = 200)
  void csvRoundTripsGivenItsTypes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ColumnType[] types = Arrays.copyOf(ColumnType.values(), 1 + random.nextInt(8));
    Table table = awkwardTable(random, types);
    String chosen =
        Json.text(Stream.of(types).collect(Collectors.toMap(ColumnType::wireName, type -> type)));
    Table copy =
        read(export(ExportFormat.CSV, table), "copy.csv", "{'types':" + chosen + "}").table();
    for (int column = 0; column < types.length; column++) {
      assertThat(cells(copy, column)).isEqualTo(cells(table, column));
    }
  }

  @Test
  void aViewGivesItsRowsAndColumnsInItsOrder() throws IOException {
    Table table = read("a,b,c\n1,x,\n2,y,\n3,z,2024-01-02\n").table();
    byte[] json =
        export(
            ExportFormat.named("JSON"),
            new ExportSource("v", table, new int[] {2, 0}, new int[] {2, 0}));
    assertThat(new String(json, UTF_8))
        .isEqualTo("[\n{\"c\":\"2024-01-02\",\"a\":3},\n{\"c\":null,\"a\":1}\n]\n");
    assertThat(Imports.refusal(() -> ExportFormat.named("doc")))
        .contains("csv, xlsx, json, arrow, pdf");
  }

  @Test
  void aWorkbookContinuesOnAnotherSheetPastExcelsLimit() throws IOException {
    int rows = 1 << 20;
    Table table =
        oneColumn(
            ColumnType.INTEGER,
            LongStream.range(0, rows).mapToObj(row -> row >= rows - 2 ? row : null));
    Imported copy = read(export(ExportFormat.XLSX, table));
    assertThat(copy.findings().sheets()).containsExactly("Stock", "Stock (2)");
    assertThat(cells(copy.table(), 0)).hasSize(rows).endsWith(null, rows - 2L, rows - 1L);
  }

  @Test
  void aWorkbookHasLooksAndNoFormulas() throws IOException {
    Table table = read("t,n\n=1+1,-4.5\n").table();
    Look red = new Look("(4.50)", "0.00;(0.00)", 0xCC0000, null, null, Set.of(Emphasis.ITALIC));
    ExportSource source =
        new ExportSource(
            "a/b",
            table,
            new int[] {0},
            new int[] {0, 1},
            (slot, column) -> column == 1 ? red : Look.NONE);
    StringBuilder xml = new StringBuilder();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(export(ExportFormat.XLSX, source)))) {
      while (zip.getNextEntry() != null) {
        xml.append(new String(zip.readAllBytes(), UTF_8));
      }
    }
    assertThat(xml)
        .contains("name=\"a b\"", ">=1+1</t>", "<v>-4.5</v>", "0.00;(0.00)", "<i/>", "FFCC0000")
        .doesNotContain("<f>");
  }

  @Test
  void aPdfRepeatsItsHeaderAndHasEveryRow() throws IOException {
    List<String> words = IntStream.range(0, 1500).mapToObj(row -> "Ωж" + row + ".").toList();
    List<String> pages =
        pages(export(ExportFormat.PDF, oneColumn(ColumnType.CHOICE, words.stream())));
    assertThat(pages).hasSizeGreaterThan(10).allMatch(page -> page.split("choice", -1).length == 2);
    assertThat(String.join("", pages)).containsSubsequence(words);
  }

  @Test
  void aPdfPutsColumnsThatDoNotFitOnFurtherPages() throws IOException {
    List<String> names = IntStream.range(0, 40).mapToObj(column -> "part" + column + "x").toList();
    List<String> pages = pages(export(ExportFormat.PDF, read(String.join(",", names)).table()));
    assertThat(pages).hasSizeGreaterThan(1);
    assertThat(String.join("", pages)).containsSubsequence(names);
  }

  @Test
  void aPdfShowsAndReportsWhatNoFontHas() throws IOException {
    // Unicode has assigned nothing to this code.
    Table table = oneColumn(ColumnType.TEXT, Stream.of("a" + Character.toString(0x50000)));
    ByteArrayOutputStream pdf = new ByteArrayOutputStream();
    assertThat(ExportFormat.PDF.write(ExportSource.whole("t", table), pdf))
        .singleElement()
        .asString()
        .contains("[U+50000]");
    assertThat(pages(pdf.toByteArray()).get(0)).contains("a[U+50000]", "no font");
  }

  @ParameterizedTest
  @EnumSource(ExportFormat.class)
  void aReaderThatGoesAwayEndsTheExport(ExportFormat format) throws IOException {
    ExportSource source = ExportSource.whole("t", Tables.random(new Random(1), 3000));
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThatThrownBy(() -> format.write(source, closed)).isInstanceOf(IOException.class);
  }

  private static List<String> pages(byte[] pdf) throws IOException {
    try (PdfReader reader = new PdfReader(pdf)) {
      List<String> pages = new ArrayList<>();
      for (int page = 1; page <= reader.getNumberOfPages(); page++) {
        pages.add(new PdfTextExtractor(reader).getTextFromPage(page));
      }
      return pages;
    }
  }
}
