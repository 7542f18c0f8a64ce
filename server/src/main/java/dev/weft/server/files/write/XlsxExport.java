package dev.weft.server.files.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.ColumnType;
import dev.weft.server.files.values.XlsxText;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Values;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a workbook with real types, a frozen header and filter buttons.
 *
 * <p>The XML is written here because an export must keep every character and empty row, and hold
 * nothing in memory for each row. All text is inline strings, which are never formulas.
 */
public final class XlsxExport {
  public static final float TEXT_POINTS = 11;

  /** Excel's limit, less the header. */
  private static final int ROWS_PER_SHEET = (1 << 20) - 1;

  private static final int EXCEL_CELL_CHARACTERS = 32_767;
  private static final int MAX_SHEET_NAME = 25;
  private static final double DAY_MILLIS = 86_400_000;
  private static final int MIN_WIDTH = 12;
  private static final int MAX_WIDTH = 60;
  private static final int MEASURED_ROWS = 200;

  static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";
  private static final String MEDIA = "application/vnd.openxmlformats-";

  private final Sheet sheet;
  private final ZipOutputStream zip;
  private final Writer xml;
  private final XlsxStyles styles = new XlsxStyles();
  private final String[] letters;
  private final StringBuilder row = new StringBuilder();
  private int overlongCells;

  private XlsxExport(Sheet sheet, ZipOutputStream zip) {
    this.sheet = sheet;
    this.zip = zip;
    xml = new BufferedWriter(new OutputStreamWriter(zip, UTF_8), 1 << 16);
    letters =
        IntStream.range(0, sheet.columnCount())
            .mapToObj(XlsxExport::letters)
            .toArray(String[]::new);
  }

  public static void write(Sheet sheet, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.BEST_SPEED);
      new XlsxExport(sheet, zip).writeParts();
    }
  }

  private void writeParts() throws IOException {
    int sheetCount = Math.max(1, (sheet.rowCount() + ROWS_PER_SHEET - 1) / ROWS_PER_SHEET);
    writeIndex(sheetCount);
    for (int number = 1; number <= sheetCount; number++) {
      int from = (number - 1) * ROWS_PER_SHEET;
      startPart("xl/worksheets/sheet" + number + ".xml");
      writeSheet(from, Math.min(sheet.rowCount(), from + ROWS_PER_SHEET));
    }
    startPart("xl/styles.xml");
    xml.write(styles.toXml());
    xml.flush();
    if (overlongCells > 0) {
      sheet.warn(
          "Cells with more than the %d characters that Excel takes: %d. They are written whole, and Excel will cut them."
              .formatted(EXCEL_CELL_CHARACTERS, overlongCells));
    }
  }

  private void writeIndex(int sheetCount) throws IOException {
    StringBuilder types =
        new StringBuilder(contentType("workbook", "sheet.main") + contentType("styles", "styles"));
    StringBuilder related = new StringBuilder(relationship("styles", "styles", "styles.xml"));
    StringBuilder sheets = new StringBuilder();
    for (int number = 1; number <= sheetCount; number++) {
      types.append(contentType("worksheets/sheet" + number, "worksheet"));
      related.append(
          relationship("rId" + number, "worksheet", "worksheets/sheet" + number + ".xml"));
      sheets.append(
          "<sheet name=\"%s\" sheetId=\"%s\" r:id=\"rId%s\"/>"
              .formatted(XlsxText.escape(sheetName(number)), number, number));
    }
    startPart("[Content_Types].xml");
    xml.write("<Types xmlns=\"" + PACKAGE + "content-types\">");
    xml.write(
        "<Default Extension=\"rels\" ContentType=\"" + MEDIA + "package.relationships+xml\"/>");
    xml.write("<Default Extension=\"xml\" ContentType=\"application/xml\"/>" + types + "</Types>");
    writeRelationships("_rels/.rels", relationship("rId1", "officeDocument", "xl/workbook.xml"));
    writeRelationships("xl/_rels/workbook.xml.rels", related.toString());
    String columnTypes =
        IntStream.range(0, sheet.columnCount())
            .mapToObj(column -> sheet.type(column).wireName())
            .collect(Collectors.joining(","));
    startPart("xl/workbook.xml");
    xml.write("<workbook xmlns=\"" + MAIN + "\" xmlns:r=\"" + OFFICE + "\">");
    xml.write("<bookViews><workbookView/></bookViews><sheets>" + sheets + "</sheets></workbook>");
    xml.write("<!--" + XlsxText.TYPES_COMMENT + columnTypes + "-->");
  }

  private void writeRelationships(String part, String relationships) throws IOException {
    startPart(part);
    xml.write(
        "<Relationships xmlns=\""
            + PACKAGE
            + "relationships\">"
            + relationships
            + "</Relationships>");
  }

  private void writeSheet(int from, int to) throws IOException {
    String range =
        letters.length == 0 ? "A1" : "A1:" + letters[letters.length - 1] + (to - from + 1);
    xml.write("<worksheet xmlns=\"" + MAIN + "\"><dimension ref=\"" + range + "\"/>");
    xml.write("<sheetViews><sheetView workbookViewId=\"0\">");
    xml.write("<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/>");
    xml.write("</sheetView></sheetViews>");
    writeWidths();
    xml.write("<sheetData>");
    startRow(1);
    for (int column = 0; column < letters.length; column++) {
      addCell(column, 1, styles.header(), sheet.name(column));
    }
    xml.append(row).write("</row>");
    for (int index = from; index < to; index++) {
      int line = index - from + 2;
      startRow(line);
      for (int column = 0; column < letters.length; column++) {
        CellLooks.Look look = sheet.look(index, column);
        // A number stays one wherever a spreadsheet can show it as the rules do.
        boolean asText = look.text() != null && look.numberFormat() == null;
        Object value = asText ? look.text() : sheet.value(index, column);
        if (value != null || look.backgroundRgb() != null) {
          addCell(
              column, line, styles.of(asText ? ColumnType.TEXT : sheet.type(column), look), value);
        }
      }
      xml.append(row).write("</row>");
    }
    xml.write("</sheetData><autoFilter ref=\"" + range + "\"/></worksheet>");
  }

  /** A date in a column that is too narrow would show as ####. */
  private void writeWidths() throws IOException {
    for (int column = 0; column < letters.length; column++) {
      // The filter button covers the end of the header.
      int longest = sheet.name(column).length() + 2;
      for (int index = 0; index < Math.min(MEASURED_ROWS, sheet.rowCount()); index++) {
        longest = Math.max(longest, sheet.shown(index, column).length());
      }
      int least = sheet.type(column) == ColumnType.DATETIME ? 20 : MIN_WIDTH;
      int width = Math.max(least, Math.min(MAX_WIDTH, longest + 2));
      xml.write(column == 0 ? "<cols>" : "");
      xml.write(
          "<col min=\"%s\" max=\"%1$s\" width=\"%s\" customWidth=\"1\"/>"
              .formatted(column + 1, width));
    }
    xml.write(letters.length > 0 ? "</cols>" : "");
  }

  private void startRow(int line) {
    row.setLength(0);
    row.append("<row r=\"").append(line).append("\">");
  }

  private void addCell(int column, int line, int style, @Nullable Object value) {
    row.append("<c r=\"").append(letters[column]).append(line);
    if (style != 0) {
      row.append("\" s=\"").append(style);
    }
    Object number =
        value instanceof LocalDate || value instanceof LocalDateTime ? serial(value) : value;
    if (value == null) {
      row.append("\"/>");
    } else if (value instanceof Boolean flag) {
      row.append("\" t=\"b\"><v>").append(flag ? 1 : 0).append("</v></c>");
    } else if (number instanceof Number) {
      row.append("\"><v>").append(Values.toText(number)).append("</v></c>");
    } else {
      String text = Sheet.text(value);
      overlongCells += text.length() > EXCEL_CELL_CHARACTERS ? 1 : 0;
      row.append("\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
      row.append(XlsxText.escape(text)).append("</t></is></c>");
    }
  }

  /** Null for a date that is too early to have one. */
  private static @Nullable Double serial(Object date) {
    double days = date instanceof LocalDate ? (double) Keys.of(date) : Keys.of(date) / DAY_MILLIS;
    double serial = days - (double) XlsxText.DAY_ZERO.toEpochDay();
    return serial < XlsxText.FIRST_SURE_SERIAL ? null : serial;
  }

  private void startPart(String name) throws IOException {
    xml.flush();
    ZipEntry entry = new ZipEntry(name);
    // A fixed time, so that the same grid always gives the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
  }

  /** Excel takes 31 characters, not all of them, and keeps one name for itself. */
  private String sheetName(int number) {
    String name = sheet.title().replaceAll("[\\\\/?*:\\[\\]'\\p{Cc}]", " ").strip();
    while (name.length() > MAX_SHEET_NAME) {
      name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
    }
    String usable = name.isEmpty() || name.equalsIgnoreCase("history") ? "Grid" : name;
    return number == 1 ? usable : usable + " (" + number + ")";
  }

  private static String contentType(String part, String type) {
    return "<Override PartName=\"/xl/%s.xml\" ContentType=\"%sofficedocument.spreadsheetml.%s+xml\"/>"
        .formatted(part, MEDIA, type);
  }

  private static String relationship(String id, String type, String target) {
    return "<Relationship Id=\"%s\" Type=\"%s/%s\" Target=\"%s\"/>"
        .formatted(id, OFFICE, type, target);
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
