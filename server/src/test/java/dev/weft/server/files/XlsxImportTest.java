package dev.weft.server.files;

import static dev.weft.server.files.Imports.read;
import static dev.weft.server.files.Imports.refusal;
import static dev.weft.server.files.Imports.shown;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class XlsxImportTest {
  private static final String HEADER = row(text("v"));

  /** Style 1 is a built-in date, 2 a custom datetime, 3 money and 4 a time of day. */
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-407]d.m.yyyy h:mm'/>
      <numFmt numFmtId='165' formatCode='[Red]0.00 "days"'/></numFmts>
      <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='14'/>
      <xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='20'/></cellXfs></styleSheet>
      """;

  private final Map<String, String> parts = new HashMap<>(Map.of("xl/styles.xml", STYLES));
  private String properties = "";

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(int style, String value) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  /** Sheets are named S1, S2 and so on. */
  private byte[] workbook(String... sheets) throws IOException {
    StringBuilder index = new StringBuilder();
    for (int n = 1; n <= sheets.length; n++) {
      index.append("<x:sheet name='S").append(n).append("'/>");
      parts.putIfAbsent(
          "xl/worksheets/sheet" + n + ".xml",
          "<worksheet><sheetData>" + sheets[n - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<x:workbook xmlns:x='urn:x'>"
            + properties
            + "<x:sheets>"
            + index
            + "</x:sheets></x:workbook>");
    return zip(parts);
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aFormatSaysWhatANumberIs() throws IOException {
    String names = row(text("i"), text("d"), text("s"), text("m"), text("t"));
    String first =
        row(
            number(0, "3.0"),
            number(1, "45292"),
            number(2, "45292.5"),
            number(3, "1.1000000000000001"),
            number(4, "0.75"));
    assertThat(shown(read(workbook(names + first + row(number(0, "1E3"), number(1, "59"))))))
        .isEqualTo(
            "i:integer d:date s:datetime m:number t:text [[3,'2024-01-01','2024-01-01T12:00:00',1.1,'18:00:00'],"
                + "[1000,'1900-02-28',null,null,null]]");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    properties = "<x:workbookPr date1904='true'/>";
    assertThat(shown(read(workbook(HEADER + row(number(1, "43830"))))))
        .isEqualTo("v:date [['2024-01-01']]");
  }

  @Test
  void stringsStayTextHoweverTheyAreStored() throws IOException {
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>12</t></si><si><r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh><t>トウ</t></rPh></si></sst>");
    String rows =
        row("<c t='s'><v>0</v></c>") + row("<c t='s'><v>1</v></c>") + row(text("a_x000D_b"));
    assertThat(Imports.cells(read(workbook(HEADER + rows)).table(), 0))
        .containsExactly("12", "東京", "a\rb");
  }

  @Test
  void numbersStoredAsTextArePointedOutAndCanBeConverted() throws IOException {
    byte[] book = workbook(HEADER + row(text("1,5")) + row(number(0, "2.25")));
    assertThat(read(book).warnings())
        .singleElement()
        .asString()
        .contains("'1,5'", "stored as text");
    assertThat(shown(read(book, "b", "{'types':{'v':'number'}}")))
        .isEqualTo("v:number [[1.5],[2.25]]");
  }

  @Test
  void formulasGiveTheirSavedResults() throws IOException {
    String rows =
        row("<c><f>1+1</f><v>2</v></c>")
            + row("<c t='str'><f>T(1)</f><v/></c>")
            + row("<c><f>2+2</f></c>")
            + row("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>");
    Imported imported = read(workbook(HEADER + rows));
    assertThat(shown(imported)).isEqualTo("v:text [['2'],['#DIV/0!']]");
    assertThat(String.join("\n", imported.warnings()))
        .contains("without a saved result", "row 4", "row 5 of the sheet");
  }

  @Test
  void aTableMayStartAnywhereUnderATitle() throws IOException {
    String rows =
        row(text("Stock"))
            + "<row r='4'><c r='C4' t='str'><v>a</v></c>"
            + text("b")
            + "</row>"
            + "<row r='900'><c r='D900' t='b'><v>1</v></c></row>";
    assertThat(shown(read(workbook(rows)))).isEqualTo("a:text b:boolean [[null,true]]");
  }

  @Test
  void sheetsAreListedAndChosen() throws IOException {
    byte[] book = workbook("", row(text("two")), row(text("three")));
    Imported first = read(book);
    assertThat(first.findings().sheet()).isEqualTo("S2");
    assertThat(first.findings().sheets()).containsExactly("S1", "S2", "S3");
    assertThat(first.warnings()).singleElement().asString().contains("Only the sheet 'S2'");
    List<String> filled = Imports.withFile(book, file -> Imports.IMPORTER.sheets(file, "b.xlsx"));
    assertThat(filled).containsExactly("S2", "S3");
    assertThat(Imports.columns(read(book, "b", "{'sheet':'s3'}"))).isEqualTo("three:text");
    assertThat(Imports.columns(read(book, "b", "{'sheet':'3'}"))).isEqualTo("three:text");
    assertThat(refusal(() -> read(book, "b", "{'sheet':'S1'}"))).contains("'S1' is empty");
    assertThat(refusal(() -> read(book, "b", "{'sheet':'S9'}"))).contains("'S1', 'S2', 'S3'");
  }

  @Test
  void aBrokenWorkbookIsRefused() throws IOException {
    byte[] unclosed = workbook(HEADER + "\n<row><c>");
    byte[] other = zip(Map.of("notes.txt", "hello"));
    assertThat(refusal(() -> read(unclosed))).contains("sheet1.xml", "line 2");
    assertThat(refusal(() -> read(Arrays.copyOf(unclosed, unclosed.length / 2))))
        .contains("cut short");
    assertThat(refusal(() -> read(other))).contains("not an xlsx workbook");
  }

  @Test
  void entitiesAreRefused() throws IOException {
    parts.put(
        "xl/sharedStrings.xml",
        "<!DOCTYPE sst [<!ENTITY a 'aaaa'>]><sst><si><t>&a;</t></si></sst>");
    byte[] book = workbook(HEADER);
    assertThat(refusal(() -> read(book))).contains("entities are not allowed");
  }

  @Test
  void anOverExpandingWorkbookIsRefused() throws IOException {
    byte[] book = workbook(" ".repeat(30 << 20));
    assertThat(refusal(() -> read(book))).contains("too_large", "expands");
  }
}
