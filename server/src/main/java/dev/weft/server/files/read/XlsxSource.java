package dev.weft.server.files.read;

import dev.weft.protocol.ColumnType;
import dev.weft.server.files.read.Workbook.Tab;
import dev.weft.server.files.read.XlsxArchive.Part;
import dev.weft.server.files.values.XlsxText;
import dev.weft.server.table.Utf8;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a sheet, and of those that continue it. A formula gives its saved result. */
final class XlsxSource implements RecordSource {
  private final Workbook book;
  private final List<Tab> tabs;
  private final XlsxArchive archive;
  private final Utf8 shared = new Utf8();
  private @Nullable Part part;
  private int tabsOpened;
  private int line;
  private int unsavedFormulas;
  private int firstUnsavedLine;

  XlsxSource(Workbook book, List<Tab> tabs) throws IOException {
    this.book = book;
    this.tabs = tabs;
    archive = new XlsxArchive(book.file());
  }

  @Override
  public boolean fill(Block block) throws IOException {
    block.clear();
    boolean more = true;
    while (more && !block.isFull()) {
      more = readRow(block);
    }
    return more;
  }

  /** Reads only as far as the first row that has a cell. */
  boolean hasRow() throws IOException {
    Block block = new Block();
    boolean more = true;
    while (more && block.rowCount() == 0) {
      more = readRow(block);
    }
    return more;
  }

  private boolean readRow(Block block) throws IOException {
    while (part == null || !part.find("row")) {
      if (tabsOpened == tabs.size()) {
        return false;
      }
      part = archive.open(tabs.get(tabsOpened++).part());
      line = 0;
    }
    line = part.number(part.attribute("r"), line + 1);
    int row = part.depth();
    int column = -1;
    while (part.nextWithin(row)) {
      if (part.is("c")) {
        column = columnOf(part.attribute("r"), column + 1);
        readCell(part, block, column);
      }
    }
    if (tabsOpened > 1 && line == 1) {
      // A continuation repeats the header.
      block.dropRow();
    } else {
      block.endRow(line, book.isOwnExport());
    }
    return true;
  }

  private static int columnOf(String reference, int next) {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = column * 26 + (reference.charAt(i) & 0x1F);
    }
    return column == 0 ? next : column - 1;
  }

  private void readCell(Part xml, Block block, int column) {
    String type = xml.attribute("t");
    int style = xml.number(xml.attribute("s"), 0);
    int cell = xml.depth();
    String value = "";
    boolean formula = false;
    while (xml.nextWithin(cell)) {
      if (xml.is("v")) {
        value = type.equals("str") ? XlsxText.unescape(xml.text()) : xml.text();
      } else if (xml.is("is")) {
        value = xml.richText();
        type = "inlineStr";
      } else if (xml.is("f")) {
        formula = true;
      }
    }
    if (value.isEmpty()) {
      if (formula && !type.equals("str") && unsavedFormulas++ == 0) {
        firstUnsavedLine = line;
      }
      return;
    }
    switch (type) {
      case "s" -> {
        if (!book.sharedString(xml.number(value, -1), shared)) {
          throw xml.damaged("row %d refers to a shared string that is missing".formatted(line));
        }
        block.set(column, CellKind.TEXT, shared.bytes(), shared.length(), line);
      }
      case "b" ->
          block.set(
              column, CellKind.BOOLEAN, value.matches("(?i)0|false") ? "false" : "true", line);
      case "d" ->
          block.set(
              column,
              CellKind.DATE_OR_TEXT,
              value.replaceFirst("(T00:00:00(\\.0+)?)?Z?$", ""),
              line);
      case "", "n" -> book.numbers().set(block, column, value, style, line);
      default -> {
        // Weft writes as text the dates that are too early for a serial number.
        ColumnType exported = book.exportedType(column);
        boolean dated = exported == ColumnType.DATE || exported == ColumnType.DATETIME;
        block.set(column, dated ? CellKind.DATE_OR_TEXT : CellKind.TEXT, value, line);
      }
    }
  }

  @Override
  public @Nullable ColumnType declaredType(int column) {
    return book.exportedType(column);
  }

  @Override
  public List<String> warnings() {
    if (unsavedFormulas == 0) {
      return List.of();
    }
    return List.of(
        ("Formulas without a saved result were left empty: %d, the first in row %d of the sheet."
                + " Open and save the workbook in a spreadsheet program to have them calculated.")
            .formatted(unsavedFormulas, firstUnsavedLine));
  }

  @Override
  public double progress() {
    return part == null ? 0 : (tabsOpened - 1 + part.progress()) / tabs.size();
  }

  /** Closing the archive closes its parts. */
  @Override
  public void close() throws IOException {
    archive.close();
  }
}
