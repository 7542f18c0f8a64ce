package dev.weft.server.files;

import static dev.weft.server.files.Imports.read;
import static dev.weft.server.files.Imports.refusal;
import static dev.weft.server.files.Imports.shown;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Limits;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvImportTest {
  @Test
  void detectsEachType() {
    assertThat(
            shown(
                read(
                    "t,i,n,b,d,s\nx,-3,1.5,TRUE,2024-02-29,2024-03-10 02:30\n,,2,false,,2024-03-11\n")))
        .isEqualTo(
            "t:text i:integer n:number b:boolean d:date s:datetime"
                + " [['x',-3,1.5,true,'2024-02-29','2024-03-10T02:30:00'],"
                + "[null,null,2,false,null,'2024-03-11T00:00:00']]");
  }

  @Test
  void aMisfitOnTheLastRowKeepsEveryCellAsTyped() {
    Imported imported = read("v,n\n" + "2.10,1\n".repeat(99_999) + "3.0.2,1.5\n");
    assertThat(Imports.columns(imported)).isEqualTo("v:text n:number");
    assertThat(Imports.cells(imported.table(), 0)).containsOnly("2.10", "3.0.2").hasSize(100_000);
    assertThat(Imports.cells(imported.table(), 1)).startsWith(1.0).endsWith(1.5);
    assertThat(imported.warnings())
        .singleElement()
        .asString()
        .contains("'3.0.2' in row 100000 (line 100001");
  }

  @Test
  void ownExportsKeepEmptyRowsAndFormulaLookingText() throws IOException {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT, ColumnType.INTEGER));
    builder.addRow("=1+1", -4L);
    builder.addRow(null, null);
    builder.addRow("'@a \"b\"", null);
    byte[] csv = Imports.export(ExportFormat.CSV, builder.build());
    assertThat(new String(csv, UTF_8))
        .isEqualTo("\ufefftext,integer\r\n\"'=1+1\",-4\r\n\"\",\r\n\"''@a \"\"b\"\"\",\r\n");
    assertThat(Imports.cells(read(csv).table(), 0)).containsExactly("=1+1", null, "'@a \"b\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void readsAnEncodingWithOrWithoutItsMark(String name) {
    String text = "town,fee\nSète,“4 €”\n";
    Charset charset = Charset.forName(name);
    String expected = "town:text fee:text [['Sète','“4 €”']]";
    if (name.startsWith("UTF")) {
      assertThat(shown(read(("\ufeff" + text).getBytes(charset)))).isEqualTo(expected);
    }
    if (!name.equals("UTF-32LE")) {
      assertThat(shown(read(text.getBytes(charset)))).isEqualTo(expected);
    }
  }

  @Test
  void theOnlyWesternByteMayBeTheLast() {
    Imported imported = read(("word\n" + "plain\n".repeat(50_000) + "café").getBytes(ISO_8859_1));
    assertThat(imported.table().column(0).get(50_000)).isEqualTo("café");
    assertThat(imported.findings().encoding()).isEqualTo("windows-1252");
    assertThat(imported.warnings()).singleElement().asString().contains("line 50002");
  }

  @Test
  void aStrayByteDoesNotSpoilAFileOfUtf8() {
    String asBytes = new String("w\nnaïve\n秋\n".getBytes(UTF_8), ISO_8859_1) + "café\n";
    assertThat(shown(read(asBytes.getBytes(ISO_8859_1))))
        .isEqualTo("w:text [['naïve'],['秋'],['café']]");
  }

  @Test
  void anotherCodePageIsDetectedOrChosen() {
    String russian =
        "товар,примечание\nмолоток,лежит на верхней полке склада\nотвертка,осталось только две штуки\n";
    assertThat(Imports.columns(read(russian.getBytes(Charset.forName("windows-1251")))))
        .isEqualTo("товар:text примечание:text");
    byte[] polish = "m\nŁódź\n".getBytes(Charset.forName("windows-1250"));
    assertThat(shown(read(polish, "m.csv", "{'encoding':'windows-1250'}"))).contains("Łódź");
    assertThat(refusal(() -> read(polish, "m.csv", "{'encoding':'utf-8'}")))
        .contains("Line 2 is not valid UTF-8");
    assertThat(refusal(() -> read("a", "{'encoding':'morse'}")))
        .contains("No encoding is named 'morse'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n1,x y\n",
        "a,b\r\n1,x y",
        "a,b\r1,x y\r",
        "a;b\n1;x y\n",
        "a\tb\n1\tx y\n",
        "a|b\n1|x y\n",
        "sep=:\na:b\n1:x y\n",
        "\"sep=;\"\r\na;b\n1;x y\n",
        "\"a\",\"b\"\n\"1\",\"x y\"\n",
        "a, b\n1, x y\n",
        "a, b\n1, \"x y\"\n",
        "\n\na,b\n\n,\n 1 ,x y\n \n",
        "a,b,,\n1,x y,,\n",
        ",a,b\n,1,x y\n",
        "a,b\r\r\n1,x y\r\r\n\032",
        "Stock list\n\na;b\n1;x y\n",
        "Stock,\nMay,\na,b\n1,x y\n",
        "Stock, May\n\na\tb\n1\tx y\n"
      })
  void theSameTableHoweverItWasSaved(String text) {
    assertThat(shown(read(text))).isEqualTo("a:integer b:text [[1,'x y']]");
  }

  @Test
  void punctuationInCellsIsNotTakenForTheSeparator() {
    assertThat(shown(read("kg;eur\n1,5;2,25\n"))).isEqualTo("kg:number eur:number [[1.5,2.25]]");
    assertThat(shown(read("kg\n1,5\n2\n"))).isEqualTo("kg:number [[1.5],[2]]");
    assertThat(shown(read("id,tags\n1,a;b;c\n2,d;e;f\n"))).startsWith("id:integer tags:text");
    assertThat(shown(read("note\nup; down\nleft\n")))
        .isEqualTo("note:text [['up; down'],['left']]");
    assertThat(shown(read("a,b;c\n1,2;3\n", "{'separator':'comma'}")))
        .startsWith("a:integer b;c:text");
  }

  @Test
  void quotesThatEncloseNothingAreText() {
    Table table = read("a,b\n5\" nail,\"big\" box\n\"x\"\"\r\ny\",\"\"\n").table();
    assertThat(Imports.cells(table, 0)).containsExactly("5\" nail", "x\"\r\ny");
    assertThat(Imports.cells(table, 1)).containsExactly("\"big\" box", null);
  }

  @Test
  void aTitleIsSkippedWithAWarningButASparseHeaderIsNot() {
    Imported titled = read("Stock\na,b\n1,2\n");
    assertThat(titled.warnings()).singleElement().asString().contains("title row", "'Stock'");
    assertThat(titled.findings().headerRow()).isEqualTo(2);
    assertThat(Imports.columns(read("a,,,d\nw,x,y,z\n")))
        .isEqualTo("a:text column_2:text column_3:text d:text");
    assertThat(shown(read(",kg\n0,7\n1,8\n")))
        .isEqualTo("column_1:integer kg:integer [[0,7],[1,8]]");
    assertThat(shown(read("a\nx\ny,z\nw\n")))
        .isEqualTo("a:text column_2:text [['x',null],['y','z'],['w',null]]");
  }

  @Test
  void aSecondHeaderRowIsPointedOut() {
    assertThat(read("Goods,,Money,\na,b,c,d\nx,y,1,2\n").warnings())
        .anyMatch(warning -> warning.contains("row 2 looks like one too"));
    assertThat(read("Account;4711\nPeriod;May\n\nday;text;eur\n13.05.2024;rent;-1,50\n").warnings())
        .anyMatch(warning -> warning.contains("row 4 looks like one too"));
  }

  @Test
  void aHeaderThatLooksLikeDataIsPointedOut() {
    String text = "1,Pears,2.5\n2,Figs,3\n";
    assertThat(read(text).warnings()).singleElement().asString().contains("looks like data");
    assertThat(read(text, "{'headerRow':1}").warnings()).isEmpty();
    assertThat(read("land,2023,2024\nPeru,1,2\n").warnings()).isEmpty();
  }

  @Test
  void theFirstRowWithAnExtraCellIsNamed() {
    String rows = "Pears,Oslo,\n".repeat(60_000);
    assertThat(read("item,city\n" + rows).warnings()).isEmpty();
    assertThat(read("item,city\n" + rows + "Figs,dried,Rome\nNuts,raw,Bern\n").warnings())
        .singleElement()
        .asString()
        .startsWith("Line 60002 has more cells than the header");
  }

  @Test
  void aSpaceBelongsToTheSeparatorOnlyIfItAlwaysFollows() {
    assertThat(shown(read("a, b, c\nx, y,\"z, z\"\n"))).endsWith("[['x','y','z, z']]");
    assertThat(shown(read("a,b\nx, y\n"))).endsWith("[['x',' y']]");
  }

  @Test
  void theHeaderRowCanBeChosenOrDenied() {
    String text = "made,today\na,b\n1,2\n";
    assertThat(shown(read(text, "{'headerRow':2}"))).isEqualTo("a:integer b:integer [[1,2]]");
    assertThat(shown(read("1,2\n", "{'headerRow':0}")))
        .isEqualTo("column_1:integer column_2:integer [[1,2]]");
    assertThat(refusal(() -> read(text, "{'headerRow':9}"))).contains("no row 9");
  }

  @Test
  void everyColumnGetsADistinctName() {
    assertThat(Imports.columns(read("x,x,x_2,,\" two\nlines \"\n")))
        .isEqualTo("x:text x_3:text x_2:text column_4:text two lines:text");
  }

  @Test
  void shortRowsArePaddedAndALateExtraCellGetsAColumn() {
    Table table = read("a,b\n" + "1,2\n".repeat(70_000) + "3\n4,5,6\n").table();
    assertThat(Imports.cells(table, 1)).endsWith(2L, null, 5L);
    assertThat(Imports.cells(table, 2))
        .startsWith((Object) null)
        .endsWith(null, 6L)
        .hasSize(70_002);
  }

  @Test
  void badInputIsRefusedWithItsCauseAndLine() {
    assertThat(refusal(() -> read(""))).isEqualTo("invalid: The file is empty.");
    assertThat(refusal(() -> read("\ufeff\n , \n"))).contains("is empty");
    assertThat(refusal(() -> read("a,b\n\"1\n2\",3\n4,\"open\n5,6\n")))
        .contains("line 4 is not closed");
    assertThat(refusal(() -> read("a,b\n1,\"open\n2,\"next\"\n"))).contains("line 2 is not closed");
    assertThat(refusal(() -> read("a\n\"" + "x\n".repeat(3_000_000))))
        .contains("line 2 is not closed");
    assertThat(refusal(() -> read("a,b\n1,\0\n"))).contains("binary", "line 2");
    assertThat(refusal(() -> read("\320\317\021\340\241\261".getBytes(ISO_8859_1))))
        .contains(".xls");
    assertThat(refusal(() -> read("```csv\na,b\n```"))).contains("code fence");
    assertThat(refusal(() -> read("<html><table>"))).contains("web page");
    assertThat(refusal(() -> read("a\n" + "x,".repeat(Limits.COLUMNS + 1))))
        .contains("too_large", "line 2");
    assertThat(refusal(() -> read("a\n" + "x".repeat(Limits.CELL_CHARACTERS + 1))))
        .contains("too_large", "line 2");
  }
}
