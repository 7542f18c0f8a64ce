package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks of text cells. */
public final class Workbooks {
  private Workbooks() {}

  /** Takes each sheet's name and then its rows, as lines of cells between commas. */
  public static byte[] of(String... namesAndRows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringBuilder sheets = new StringBuilder();
    StringBuilder links = new StringBuilder();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndRows.length; i += 2) {
        sheets.append("<sheet name='%s' r:id='r%d'/>".formatted(namesAndRows[i], i));
        links.append(
            "<Relationship Id='r%d' Type='x/worksheet' Target='s%d.xml'/>".formatted(i, i));
        add(zip, "xl/s" + i + ".xml", sheet(namesAndRows[i + 1]));
      }
      add(
          zip,
          "xl/workbook.xml",
          "<workbook xmlns:r='r'><sheets>" + sheets + "</sheets></workbook>");
      add(zip, "xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    }
    return bytes.toByteArray();
  }

  private static String sheet(String rows) {
    String open = "<c t='inlineStr'><is><t>";
    String close = "</t></is></c>";
    return rows.lines()
        .map(row -> "<row>" + open + row.replace(",", close + open) + close + "</row>")
        .collect(Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>"));
  }

  private static void add(ZipOutputStream zip, String name, String xml) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(xml.getBytes(UTF_8));
  }
}
